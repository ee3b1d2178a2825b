package runs

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Bytes is an amount of memory, written like "512MiB" or "1TB".
type Bytes int64

var byteUnits = map[string]float64{
	"B": 1, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
	"KIB": 1 << 10, "MIB": 1 << 20, "GIB": 1 << 30, "TIB": 1 << 40,
	"K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40, // As Slurm writes them.
}

// UnmarshalText reads a positive number and its unit.
func (b *Bytes) UnmarshalText(text []byte) error {
	unit := strings.TrimLeft(string(text), "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(string(text), unit), 64)
	bytes := number * byteUnits[strings.ToUpper(strings.TrimSpace(unit))]
	if err != nil || bytes < 1 || bytes > 1<<60 {
		return fmt.Errorf("%q is not an amount of memory such as 512MiB or 4GiB", text)
	}
	*b = Bytes(bytes)
	return nil
}

// MarshalText writes the exact amount.
func (b Bytes) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%dB", int64(b)), nil }

// String rounds to a tenth of the largest unit.
func (b Bytes) String() string {
	value, unit := float64(b), "B"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if value >= 1024 {
			value, unit = value/1024, larger
		}
	}
	return strconv.FormatFloat(math.Round(value*10)/10, 'f', -1, 64) + unit
}

// Duration is a span of time, written like "20s" or "1h30m".
type Duration struct{ time.Duration }

// UnmarshalText reads a positive duration.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed <= 0 {
		return fmt.Errorf("%q is not a duration such as 20s or 1h30m", text)
	}
	d.Duration = parsed
	return nil
}

// String keeps the two largest units, and counts in days where it can.
func (d Duration) String() string {
	const day = 24 * time.Hour
	pair := func(large, small time.Duration, largeName, smallName string) string {
		rounded := d.Round(small)
		text := strconv.Itoa(int(rounded/large)) + largeName
		if rest := rounded % large / small; rest > 0 {
			text += strconv.Itoa(int(rest)) + smallName
		}
		return text
	}
	switch {
	case d.Duration >= day:
		return pair(day, time.Hour, "d", "h")
	case d.Duration >= time.Hour:
		return pair(time.Hour, time.Minute, "h", "m")
	case d.Duration >= time.Minute:
		return pair(time.Minute, time.Second, "m", "s")
	}
	return d.Round(time.Millisecond).String()
}
