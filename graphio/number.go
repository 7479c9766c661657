package graphio

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/arbcut/arbcut"
)

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// wholeNumber reads up to 18 digits.
func wholeNumber(text []byte) (n int64, ok bool) {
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

func isDigits(text []byte) bool { return len(text) > 0 && countDigits(text) == len(text) }

func unsigned(text []byte) []byte {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

func isInfinity(text []byte) bool { return isAny(unsigned(text), "inf", "infinity") }

// isNumber reports whether text is a decimal number of any size, or infinity.
func isNumber(text []byte) bool {
	rest := unsigned(text)
	digits := countDigits(rest)
	if rest = rest[digits:]; len(rest) > 0 && rest[0] == '.' {
		n := countDigits(rest[1:])
		digits, rest = digits+n, rest[1+n:]
	}
	if digits == 0 {
		return isInfinity(text)
	}
	return len(rest) == 0 || rest[0]|0x20 == 'e' && isDigits(unsigned(rest[1:]))
}

// numericID appends to buf the one spelling of an id that is a number, so that
// 12, 12.0 and 1.2e1 are one node.
func numericID(buf, text []byte) []byte {
	if !isDigits(text) || text[0] == '0' {
		if d, err := arbcut.ParseDecimal(string(text)); err == nil && !d.IsInf() {
			return append(buf, d.String()...)
		}
	}
	return append(buf, text...)
}

// A notation reads numbers as spreadsheets write them, with a decimal point or
// comma, and perhaps with thousands in groups.
//
// Only a number such as 1,250 or 1.250 can be read two ways. It is taken for a
// fraction, and check says at the end whether the other numbers bear that out.
type notation struct {
	given, usual byte // the decimal mark in the options, and the one that goes with the delimiter
	point, comma markUse
	buf          []byte
}

type markUse struct {
	decimal      bool   // some number has it as its decimal mark for sure
	doubtful     string // the first number that may have it either way
	doubtfulLine int
}

func (n *notation) use(mark byte) *markUse {
	if mark == ',' {
		return &n.comma
	}
	return &n.point
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// plain returns text as ParseDecimal wants it, or nil if it is no number.
func (n *notation) plain(text []byte, line int) []byte {
	if isDigits(text) {
		return text
	}
	mark, doubtful := n.given, false
	if mark == 0 {
		mark, doubtful = decimalMark(text)
	}
	plain, ok := appendPlain(n.buf[:0], text, mark)
	if n.buf = plain; !ok {
		return nil
	}
	switch use := n.use(mark); {
	case doubtful && use.doubtful == "":
		use.doubtful, use.doubtfulLine = string(text), line
	case !doubtful && bytes.IndexByte(text, mark) >= 0:
		use.decimal = true
	}
	return plain
}

// check aborts if a number may have been misread by a factor of 1,000.
func (n *notation) check(s *source) {
	for _, mark := range []byte(".,") {
		use, other := n.use(mark), n.use(otherMark(mark))
		if use.doubtful != "" && (other.decimal || !use.decimal && mark != n.usual) {
			s.failAt(use.doubtfulLine, "the number %s may be a fraction or have its thousands grouped; give the decimal mark with --decimal point or --decimal comma", quote(use.doubtful))
		}
	}
}

// decimalMark returns the decimal mark that text has, or would have.
func decimalMark(text []byte) (mark byte, doubtful bool) {
	text = unsigned(text)
	last := len(text) - 1
	for last >= 0 && text[last] != '.' && text[last] != ',' {
		last--
	}
	if last < 0 {
		return '.', false
	}
	if mark = text[last]; bytes.IndexByte(text, mark) < last {
		return otherMark(mark), false
	}
	return mark, last <= 3 && isDigits(text[:last]) && text[0] != '0' && len(text) == last+4 && isDigits(text[last+1:])
}

var (
	grouped    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d\d)*(,\d{3})+|(\.\d{3})+|([ '’\x{a0}\x{202f}\x{2009}]\d{3})+)$`)
	typography = strings.NewReplacer("−", "-", "∞", "inf")
)

// appendPlain appends text, which has the given decimal mark, in plain notation.
func appendPlain(buf, text []byte, mark byte) (plain []byte, ok bool) {
	if asciiPrefix(text) < len(text) {
		text = []byte(typography.Replace(string(text)))
	}
	whole, fraction, marked := bytes.Cut(text, []byte{mark})
	if len(whole) > 4 && !isDigits(unsigned(whole)) && grouped.Match(whole) {
		for _, c := range whole {
			if c == '-' || c-'0' <= 9 {
				buf = append(buf, c)
			}
		}
	} else if bytes.IndexByte(whole, otherMark(mark)) >= 0 {
		return buf, false
	} else {
		buf = append(buf, whole...)
	}
	if marked {
		buf = append(append(buf, '.'), fraction...)
	}
	return buf, isNumber(buf)
}

// isLocalNumber reports whether a notation can read text.
func isLocalNumber(text []byte) bool {
	mark, _ := decimalMark(text)
	_, ok := appendPlain(make([]byte, 0, 32), text, mark)
	return ok
}
