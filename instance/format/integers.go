package format

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"

	"example.com/mwvc/instance"
	"example.com/mwvc/instance/internal/ident"
)

// maxUnlisted is how many more vertices than bytes a file may have. Where an
// isolated vertex takes no line, this keeps a header alone from taking memory.
const maxUnlisted = 4_000_000

// countOrNone returns the number that a word's digits spell, or -1. A huge one becomes
// one that is past every limit.
func countOrNone(word string) int {
	if !ident.IsDigits(word) {
		return -1
	}
	x, _ := strconv.Atoi(word) // out of range, it is the largest int
	return min(x, math.MaxInt/2)
}

// count reads a number in a header.
func (s *scanner) count(what string) int {
	if !ident.IsDigits(s.peek()) {
		panic(s.expected("the number of " + what))
	}
	return countOrNone(s.word())
}

// size reads the number of vertices and then that of edges.
func (s *scanner) size() (n, m int) {
	n, m = s.count("vertices"), s.count("edges")
	s.checkLimits(n, m)
	return n, m
}

func (s *scanner) checkLimits(n, m int) {
	switch {
	case n > instance.MaxVertices:
		panic(s.pastLimit("the header is past the limit of 100 million vertices"))
	case m > instance.MaxEdges:
		panic(s.pastLimit("the header is past the limit of 1 billion edges"))
	case n > instance.MaxComplement && s.Complement:
		panic(s.pastLimit("%d vertices are past the limit of 20,000 for --complement", n))
	}
}

// checkUnlisted holds a header's n vertices to maxUnlisted.
func (s *scanner) checkUnlisted(n int) {
	if n > maxUnlisted+len(s.text) {
		panic(s.errorf("the header promises %d vertices in a file of %d bytes: it is cut off, or past the limit of 4 million more vertices than bytes", n, len(s.text)))
	}
}

// room returns how many of the promised items, of at least some bytes each, the
// rest of the text could hold.
func (s *scanner) room(promised, bytesEach int) int {
	return min(promised, (len(s.text)-s.pos)/bytesEach+1)
}

// leadingDigits returns the value and number of the digits that begin text, up to 18 of them.
func leadingDigits(text string) (x, length int) {
	if len(text) >= 8 {
		x, length = digitsOfWord(binary.LittleEndian.Uint64([]byte(text[:8])))
	}
	for ; length < min(18, len(text)) && text[length]-'0' <= 9; length++ {
		x = x*10 + int(text[length]-'0')
	}
	return x, length
}

// digitsOfWord is leadingDigits for eight bytes. No branch depends on the number's length.
func digitsOfWord(word uint64) (x, length int) {
	b := word ^ '0'*eachByte
	length = bits.TrailingZeros64((b|(b+(0x80-10)*eachByte))&(0x80*eachByte)) / 8
	b <<= 64 - 8*uint(length)
	b = (b*10 + b>>8) & 0x00ff00ff00ff00ff
	b = (b*100 + b>>16) & 0x0000ffff0000ffff
	return int(uint32(b*10000 + b>>32)), length
}

// plainInteger parses up to 18 digits with no leading zero. It takes a short text in loads that overlap.
func plainInteger(text string) (x int, ok bool) {
	var length int
	switch n := uint(len(text)); {
	case n == 0:
		return 0, false
	case n < 4:
		x, length = digitsOfWord(uint64(text[0]) | uint64(text[n/2])<<(n/2*8) | uint64(text[n-1])<<((n-1)*8))
	case n <= 8:
		x, length = digitsOfWord(uint64(binary.LittleEndian.Uint32([]byte(text[:4]))) | uint64(binary.LittleEndian.Uint32([]byte(text[n-4:])))<<((n-4)*8))
	default:
		x, length = leadingDigits(text)
	}
	return x, length == len(text) && (length == 1 || text[0] != '0')
}
