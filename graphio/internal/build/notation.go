package build

import (
	"bytes"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Notation reads numbers as spreadsheets write them, with a decimal point or
// comma, and perhaps with thousands in groups.
//
// Only a number such as 1,250 or 1.250 can be read two ways. It is taken for a
// fraction, and check says at the end whether the other numbers bear that out.
type Notation struct {
	Given, Usual byte // the decimal mark in the options, and the one that goes with the delimiter
	point, comma markUse
	buf          []byte
}

type markUse struct {
	decimal       bool   // some number has it as its decimal mark for sure
	ambiguous     string // the first number that may have it either way
	ambiguousLine int
}

func (n *Notation) use(mark byte) *markUse {
	if mark == ',' {
		return &n.comma
	}
	return &n.point
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// plain returns text as ParseDecimal wants it, or nil if it is no number.
func (n *Notation) plain(text []byte, line int) []byte {
	if scan.IsDigits(text) {
		return text
	}
	mark, ambiguous := n.Given, false
	if mark == 0 {
		mark, ambiguous = decimalMark(text)
	}
	plain, ok := appendPlain(n.buf[:0], text, mark)
	if n.buf = plain; !ok {
		return nil
	}
	switch use := n.use(mark); {
	case ambiguous && use.ambiguous == "":
		use.ambiguous, use.ambiguousLine = string(text), line
	case !ambiguous && bytes.IndexByte(text, mark) >= 0:
		use.decimal = true
	}
	return plain
}

// Check aborts if a number may have been misread by a factor of 1,000.
func (n *Notation) Check(s *scan.Source) {
	for _, mark := range []byte(".,") {
		use, other := n.use(mark), n.use(otherMark(mark))
		if use.ambiguous != "" && (other.decimal || !use.decimal && mark != n.Usual) {
			s.FailAt(use.ambiguousLine, "the number %s may be a fraction or have its thousands grouped; give the decimal mark with --decimal point or --decimal comma", scan.Quote(use.ambiguous))
		}
	}
}

// decimalMark returns the decimal mark that text has, or would have.
func decimalMark(text []byte) (mark byte, ambiguous bool) {
	text = scan.Unsigned(text)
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
	return mark, last <= 3 && scan.IsDigits(text[:last]) && text[0] != '0' && len(text) == last+4 && scan.IsDigits(text[last+1:])
}

var (
	grouped    = scan.Pattern(`^[-+]?[1-9]\d{0,2}((,\d\d)*(,\d{3})+|(\.\d{3})+|([ '’\x{a0}\x{202f}\x{2009}]\d{3})+)$`)
	typography = strings.NewReplacer("−", "-", "∞", "inf")
)

// appendPlain appends text, which has the given decimal mark, in plain notation.
func appendPlain(buf, text []byte, mark byte) (plain []byte, ok bool) {
	if scan.ASCIIPrefix(text) < len(text) {
		text = []byte(typography.Replace(string(text)))
	}
	whole, fraction, marked := bytes.Cut(text, []byte{mark})
	if len(whole) > 4 && !scan.IsDigits(scan.Unsigned(whole)) && grouped().Match(whole) {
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
	return buf, scan.IsNumber(buf)
}

// IsLocalNumber reports whether a notation can read text.
func IsLocalNumber(text []byte) bool {
	mark, _ := decimalMark(text)
	_, ok := appendPlain(make([]byte, 0, 32), text, mark)
	return ok
}
