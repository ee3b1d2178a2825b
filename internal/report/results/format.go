package results

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Seconds formats a measured time.
func Seconds(s float64) string {
	switch {
	case s < 1:
		return fmt.Sprintf("%.3f", s)
	case s < 100:
		return fmt.Sprintf("%.2f", s)
	}
	return fmt.Sprintf("%.0f", s)
}

// Milliseconds formats a measured time, given in seconds.
func Milliseconds(s float64) string { return Factor(1000 * s) }

// Limit formats a time limit, in seconds.
func Limit(s float64) string { return strconv.FormatFloat(s, 'f', -1, 64) }

// Factor formats a ratio to two or three significant digits.
func Factor(x float64) string {
	switch {
	case x < 0.1 && x > 0:
		return strconv.FormatFloat(x, 'f', 1-int(math.Floor(math.Log10(x))), 64)
	case x < 10:
		return fmt.Sprintf("%.2f", x)
	case x < 100:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

// String formats the span of a ratio.
func (s Span) String() string {
	switch {
	case Factor(s.Low) == Factor(s.High):
		return Factor(s.Low)
	case math.IsInf(s.High, 1) && s.Low == 0:
		return "unknown"
	case math.IsInf(s.High, 1):
		return "≥" + Factor(s.Low)
	case s.Low == 0:
		return "≤" + Factor(s.High)
	}
	return Factor(s.Low) + "–" + Factor(s.High)
}

// Percent formats a share of a whole.
func Percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// Bytes formats 2^log2 bytes, which may be far more than a float64 holds.
func Bytes(log2 float64) string {
	units := [...]string{"B", "KiB", "MiB", "GiB", "TiB", "PiB"}
	if unit := int(max(log2, 0) / 10); unit < len(units) {
		value := math.Exp2(log2 - 10*float64(unit))
		if value < 10 {
			return fmt.Sprintf("%.1f %s", value, units[unit])
		}
		return fmt.Sprintf("%.0f %s", value, units[unit])
	}
	exponent, fraction := math.Modf(log2 * math.Log10(2))
	mantissa := math.Round(math.Pow(10, fraction))
	if mantissa == 10 {
		mantissa, exponent = 1, exponent+1
	}
	return fmt.Sprintf("%.0fe%.0f B", mantissa, exponent)
}

// Fraction formats a count within a whole, such as "2 of 3".
func Fraction(part, whole int) string { return fmt.Sprintf("%d of %d", part, whole) }

// Count formats a number of things, such as "1 run" or "2 runs".
func Count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// List joins names as prose does, and cuts a long list short.
func List(names []string) string {
	const longest = 6
	switch n := len(names); {
	case n > longest:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:longest-1], ", "), n-longest+1)
	case n > 1:
		return strings.Join(names[:n-1], ", ") + " and " + names[n-1]
	}
	return strings.Join(names, "")
}
