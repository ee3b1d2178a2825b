package bound

// An ISA names the instructions that the inner loops may use.
type ISA int

// All three give the same results.
const (
	PureGo ISA = iota
	AVX2
	AVX512
)

func (isa ISA) String() string { return [...]string{"go", "avx2", "avx512"}[isa] }

// Fastest returns the best ISA that this processor has.
func Fastest() ISA {
	supported := Supported()
	return supported[len(supported)-1]
}
