package figures

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// logarithmic gives an axis a log scale with some room around its data, and
// plain numbers on its ticks. Call it after the last series.
func logarithmic(axis *plot.Axis) {
	axis.Min, axis.Max = axis.Min/1.4, axis.Max*1.4
	var ticks plot.ConstantTicks
	decades := math.Log10(axis.Max / axis.Min)
	for exponent := int(math.Floor(math.Log10(axis.Min))); math.Pow10(exponent) <= axis.Max; exponent++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(exponent)}
			if digit == 1 || decades < 2 && (digit == 2 || digit == 5) || decades < 0.7 {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -exponent), 64)
			}
			if axis.Min <= tick.Value && tick.Value <= axis.Max {
				ticks = append(ticks, tick)
			}
		}
	}
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, ticks
}

// counting makes an axis run from zero, with ticks on whole numbers. Call it
// after the last series.
func counting(axis *plot.Axis) {
	axis.Min, axis.Max = 0, max(axis.Max, 1)*1.03
	step := 1
	for i := 0; axis.Max/float64(step) > 8; i++ {
		step = []int{2, 5, 10}[i%3] * int(math.Pow10(i/3))
	}
	var ticks plot.ConstantTicks
	for n := 0; float64(n) <= axis.Max; n += step {
		ticks = append(ticks, plot.Tick{Value: float64(n), Label: strconv.Itoa(n)})
	}
	axis.Tick.Marker = ticks
}
