// Package bitset provides sets of small integers, and graphs as matrices of them.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set holds v if bit v%64 of word v/64 is set. An operation on two sets reads
// as many words as the receiver has.
type Set []uint64

// lineWords is the size of a cache line, and of the widest vector.
const lineWords = 8

// Words returns the length of a set that can hold 0 to n-1.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set that can hold 0 to n-1. It has its cache lines to
// itself, so threads that write to different sets do not slow each other.
func New(n int) Set { return make(Set, Words(n), (Words(n)+lineWords-1)/lineWords*lineWords) }

// Has reports whether v is a member.
func (s Set) Has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Add makes v a member.
func (s Set) Add(v int) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out, if it is a member.
func (s Set) Remove(v int) { s[v>>6] &^= 1 << (v & 63) }

// Fill sets s to the numbers 0 to n-1.
func (s Set) Fill(n int) {
	for i := range s {
		s[i] = 1<<uint(max(n-64*i, 0)) - 1
	}
}

// AddRange adds the numbers from to end-1.
func (s Set) AddRange(from, end int) {
	for i := from >> 6; i<<6 < end; i++ {
		s[i] |= (1<<uint(end-64*i) - 1) &^ (1<<uint(max(from-64*i, 0)) - 1)
	}
}

// And sets s to the intersection of a and b.
func (s Set) And(a, b Set) {
	for i := range s {
		s[i] = a[i] & b[i]
	}
}

// AndNot sets s to the members of a that are not in b.
func (s Set) AndNot(a, b Set) {
	for i := range s {
		s[i] = a[i] &^ b[i]
	}
}

// Or sets s to the union of a and b.
func (s Set) Or(a, b Set) {
	for i := range s {
		s[i] = a[i] | b[i]
	}
}

// Empty reports whether s has no member.
func (s Set) Empty() bool { return !s.Meets(s) }

// Meets reports whether s and t share a member.
func (s Set) Meets(t Set) bool {
	var shared uint64
	for i, word := range s {
		shared |= word & t[i]
	}
	return shared != 0
}

// Common returns the number of members that s and t share.
func (s Set) Common(t Set) int {
	n := 0
	for i, word := range s {
		n += bits.OnesCount64(word & t[i])
	}
	return n
}

// First returns the least member, or -1.
func (s Set) First() int {
	for i, word := range s {
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// All yields the members in ascending order. It reads each word once, so it
// may still yield a member that the loop has removed.
func (s Set) All(yield func(int) bool) {
	for i := range s {
		for word := s[i]; word != 0; word &= word - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// Shared yields the members that s and t share, in ascending order.
func (s Set) Shared(t Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s {
			for word := s[i] & t[i]; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// A Matrix is a list of sets of one length, such as the neighbourhoods of a graph.
type Matrix struct {
	Bits  []uint64
	Words int // in each row
}

// NewMatrix returns a matrix of empty rows. A vector load that starts in any
// of them stays within the allocation.
func NewMatrix(rows, words int) Matrix {
	return Matrix{Bits: make([]uint64, rows*words+lineWords), Words: words}
}

// Row returns row v itself, not a copy.
func (m *Matrix) Row(v int) Set { return m.Bits[v*m.Words:][:m.Words] }
