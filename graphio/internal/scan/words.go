package scan

import (
	"bytes"
	"slices"

	"github.com/arbcut/arbcut"
)

// OneIf returns 1 or 0.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// WholeNumber reads up to 18 digits.
func WholeNumber(text []byte) (n int64, ok bool) {
	if len(text) == 0 || len(text) > 18 {
		return 0, false
	}
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, true
}

func countDigits(text []byte) int {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}

// IsDigits reports whether text is one or more digits.
func IsDigits(text []byte) bool { return len(text) > 0 && countDigits(text) == len(text) }

// Unsigned returns text without a sign.
func Unsigned(text []byte) []byte {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

// IsInfinity reports whether text spells infinity, of either sign.
func IsInfinity(text []byte) bool { return IsAny(Unsigned(text), "inf", "infinity") }

// IsNumber reports whether text is a decimal number of any size, or infinity.
func IsNumber(text []byte) bool {
	rest := Unsigned(text)
	digits := countDigits(rest)
	if rest = rest[digits:]; len(rest) > 0 && rest[0] == '.' {
		n := countDigits(rest[1:])
		digits, rest = digits+n, rest[1+n:]
	}
	if digits == 0 {
		return IsInfinity(text)
	}
	return len(rest) == 0 || rest[0]|0x20 == 'e' && IsDigits(Unsigned(rest[1:]))
}

// NumericID appends to buf the one spelling of an id that is a number, so that
// 12, 12.0 and 1.2e1 are one node.
func NumericID(buf, text []byte) []byte {
	if !IsDigits(text) || text[0] == '0' {
		if d, err := arbcut.ParseDecimal(string(text)); err == nil && !d.IsInf() {
			return append(buf, d.String()...)
		}
	}
	return append(buf, text...)
}

// A ByteSet is a set of bytes.
type ByteSet [256]bool

const (
	DigitBytes  = "0123456789"
	LetterBytes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	SpaceBytes  = " \t\n\r\v\f"
)

var (
	Spaces = SetOf(SpaceBytes)
	InLine = AllBut("\n")
)

// SetOf returns the set of some bytes.
func SetOf(chars string) *ByteSet {
	var set ByteSet
	for _, c := range []byte(chars) {
		set[c] = true
	}
	return &set
}

// AllBut returns the set of all bytes but some.
func AllBut(others string) *ByteSet {
	set := SetOf(others)
	for c := range set {
		set[c] = !set[c]
	}
	return set
}

// Trim drops white space at both ends, with the invisible characters that
// pasting and joining files leave behind.
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || text[0]-'!' <= '~'-'!' && text[n-1]-'!' <= '~'-'!' {
		return text
	}
	return bytes.Trim(bytes.TrimSpace(text), SpaceBytes+"\u00a0\u200b\ufeff")
}

// CutWord returns the first run of bytes other than white space, and the rest.
func CutWord(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && Spaces[text[start]] {
		start++
	}
	end := start
	for end < len(text) && !Spaces[text[end]] {
		end++
	}
	return text[start:end], text[end:]
}

// IsAny reports whether word is one of the choices, in any letter case.
func IsAny(word []byte, choices ...string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool {
		return len(choice) == len(word) && bytes.EqualFold(word, []byte(choice))
	})
}
