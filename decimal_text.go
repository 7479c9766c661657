package arbcut

import (
	"fmt"
	"math/big"
	"strings"
)

const (
	// inputPlaces bounds the digits on each side of the point, so that a short
	// text such as 1e999999999 cannot ask for a huge sum.
	inputPlaces = 1000
	// resultPlaces leaves room for sums and products of such numbers.
	resultPlaces = inputPlaces + 100
)

// ParseDecimal reads a number such as "12", "-0.5" or "2.5E-3" exactly. It
// reads "inf" and "infinity", in any letter case, as [Infinity]. NaN, negative
// infinity and numbers with over 1,000 digits before or after the point are
// errors.
func ParseDecimal(s string) (Decimal, error) { return parseDecimal(s, inputPlaces) }

func parseDecimal(text string, places int) (Decimal, error) {
	s, negative := cutSign(text)
	whole, s := cutDigits(s)
	fraction := ""
	if s != "" && s[0] == '.' {
		fraction, s = cutDigits(s[1:])
	}
	if whole == "" && fraction == "" {
		name := strings.TrimPrefix(text, "+")
		if strings.EqualFold(name, "inf") || strings.EqualFold(name, "infinity") {
			return Infinity(), nil
		}
		return Decimal{}, numberError(text, "is not a number")
	}
	exp, ok := parseExponent(s)
	if !ok {
		return Decimal{}, numberError(text, "is not a number")
	}
	exp -= len(fraction)
	if whole == "" || whole == "0" {
		whole, fraction = "", strings.TrimLeft(fraction, "0")
	}

	if len(whole)+len(fraction) < len(powersOfTen) && -commonExp <= exp && exp <= commonExp {
		coef := appendDigits(appendDigits(0, whole), fraction)
		if negative {
			coef = -coef
		}
		return newDecimal(coef, exp), nil
	}

	padded := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(padded, "0")
	exp += len(padded) - len(digits)
	if digits == "" {
		return Decimal{}, nil
	}
	if exp < -places || exp+len(digits) > places {
		return Decimal{}, numberError(text, fmt.Sprintf("has over %d digits before or after the point", places))
	}
	coef, _ := new(big.Int).SetString(strings.Clone(digits), 10)
	if negative {
		coef.Neg(coef)
	}
	return newWideDecimal(coef, exp), nil
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && s[i]-'0' <= 9 {
		i++
	}
	return s[:i], s[i:]
}

func appendDigits(n int64, digits string) int64 {
	for i := range len(digits) {
		n = 10*n + int64(digits[i]-'0')
	}
	return n
}

// parseExponent reads "" or a text such as "e-3". It saturates far out of range.
func parseExponent(s string) (exp int, ok bool) {
	if s == "" {
		return 0, true
	}
	if s[0] != 'e' && s[0] != 'E' {
		return 0, false
	}
	s, negative := cutSign(s[1:])
	digits, rest := cutDigits(s)
	exp = 1e9
	if significant := strings.TrimLeft(digits, "0"); len(significant) <= 9 {
		exp = int(appendDigits(0, significant))
	}
	if negative {
		exp = -exp
	}
	return exp, digits != "" && rest == ""
}

// numberError copies text, so that the argument of ParseDecimal does not escape.
func numberError(text, fault string) error {
	const longest = 40
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return fmt.Errorf("%q %s", strings.Clone(text), fault)
}

// MarshalJSON writes d as a number, or as the string "inf".
func (d Decimal) MarshalJSON() ([]byte, error) {
	if d.IsInf() {
		return []byte(`"inf"`), nil
	}
	return []byte(d.String()), nil
}

// UnmarshalJSON reads what MarshalJSON writes. Null leaves d as it is.
func (d *Decimal) UnmarshalJSON(data []byte) error {
	switch string(data) {
	case "null":
		return nil
	case `"inf"`:
		*d = Infinity()
		return nil
	}
	parsed, err := parseDecimal(string(data), resultPlaces)
	if err == nil {
		*d = parsed
	}
	return err
}
