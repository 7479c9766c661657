package arbcut

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// A Decimal is an exact decimal number, or positive infinity. The zero value
// is 0. Compare Decimals with [Decimal.Cmp].
//
// In JSON a Decimal is a number, and infinity is the string "inf".
type Decimal struct {
	// The value is coef·10^exp. An integer that fits coef has no form. Every
	// other coefficient has no trailing zero.
	coef int64
	form *form
}

// A form holds the rarely needed parts of a Decimal. It never changes.
type form struct {
	exp  int
	wide *big.Int // replaces a coefficient that does not fit an int64
}

var (
	infinite = new(form)

	// commonForms[commonExp+e] has exponent e. Sharing them spares an
	// allocation for each number.
	commonForms = func() (forms [2*commonExp + 1]form) {
		for i := range forms {
			forms[i].exp = i - commonExp
		}
		return forms
	}()

	powersOfTen = func() (powers [19]int64) {
		powers[0] = 1
		for i := 1; i < len(powers); i++ {
			powers[i] = 10 * powers[i-1]
		}
		return powers
	}()
)

const commonExp = 64

// Int returns n as a Decimal.
func Int(n int64) Decimal { return Decimal{coef: n} }

// Infinity returns the weight of an edge that cannot be removed.
func Infinity() Decimal { return Decimal{coef: 1, form: infinite} }

// newDecimal returns coef·10^exp.
func newDecimal(coef int64, exp int) Decimal {
	if coef == 0 || exp == 0 {
		return Int(coef)
	}
	for coef%10 == 0 {
		coef /= 10
		exp++
	}
	if n, ok := shiftLeft(coef, exp); ok {
		return Int(n)
	}
	if -commonExp <= exp && exp <= commonExp {
		return Decimal{coef, &commonForms[commonExp+exp]}
	}
	return Decimal{coef, &form{exp: exp}}
}

// newWideDecimal returns coef·10^exp. It takes coef over.
func newWideDecimal(coef *big.Int, exp int) Decimal {
	ten := big.NewInt(10)
	for !coef.IsInt64() {
		quotient, rest := new(big.Int).QuoRem(coef, ten, new(big.Int))
		if rest.Sign() != 0 {
			return Decimal{int64(coef.Sign()), &form{exp, coef}}
		}
		coef = quotient
		exp++
	}
	return newDecimal(coef.Int64(), exp)
}

// shiftLeft returns n·10^places, if places is not negative and that fits.
func shiftLeft(n int64, places int) (int64, bool) {
	if places < 0 || places >= len(powersOfTen) {
		return 0, false
	}
	hi, lo := bits.Mul64(uint64(max(n, -n)), uint64(powersOfTen[places]))
	return n * powersOfTen[places], places == 0 || hi == 0 && lo <= math.MaxInt64
}

// IsInf reports whether d is infinity.
func (d Decimal) IsInf() bool { return d.form == infinite }

// Sign returns −1, 0 or +1 as d is negative, zero or positive.
func (d Decimal) Sign() int { return cmp.Compare(d.coef, 0) }

// Int64 returns d and true if d is an integer that fits, and else 0 and false.
func (d Decimal) Int64() (int64, bool) {
	if d.form != nil {
		return 0, false
	}
	return d.coef, true
}

// Float64 returns the float64 nearest to d.
func (d Decimal) Float64() float64 {
	if d.form == nil {
		return float64(d.coef)
	}
	f, _ := strconv.ParseFloat(d.String(), 64) // out of range gives ±Inf, which is nearest
	return f
}

// Cmp returns −1, 0 or +1 as d is less than, equal to or greater than e.
func (d Decimal) Cmp(e Decimal) int {
	switch {
	case d.form == e.form && !d.isWide():
		return cmp.Compare(d.coef, e.coef)
	case d.IsInf():
		return 1
	case e.IsInf():
		return -1
	}
	exp := min(d.exp(), e.exp())
	if a, ok := d.units(exp); ok {
		if b, ok := e.units(exp); ok {
			return cmp.Compare(a, b)
		}
	}
	return d.wideUnits(exp).Cmp(e.wideUnits(exp))
}

// String returns every digit of d, or "inf". It uses an exponent only in
// place of more than 20 zeros.
func (d Decimal) String() string {
	const mostZeros = 20
	if d.IsInf() {
		return "inf"
	}
	digits, exp := strconv.FormatInt(d.coef, 10), d.exp()
	if d.isWide() {
		digits = d.form.wide.String()
	}
	sign := ""
	if d.coef < 0 {
		sign, digits = "-", digits[1:]
	}
	switch point := len(digits) + exp; {
	case exp > mostZeros || -point > mostZeros:
		if len(digits) > 1 {
			digits = digits[:1] + "." + digits[1:]
		}
		return sign + digits + "e" + strconv.Itoa(point-1)
	case exp >= 0:
		return sign + digits + strings.Repeat("0", exp)
	case point > 0:
		return sign + digits[:point] + "." + digits[point:]
	default:
		return sign + "0." + strings.Repeat("0", -point) + digits
	}
}

// The methods below are for finite numbers.

func (d Decimal) isWide() bool { return d.form != nil && d.form.wide != nil }

// exp returns an e such that d is a multiple of 10^e.
func (d Decimal) exp() int {
	if d.form == nil {
		return 0
	}
	return d.form.exp
}

// units returns d/10^exp, if that is an integer that fits.
func (d Decimal) units(exp int) (int64, bool) {
	switch places := d.exp() - exp; {
	case d.isWide():
		return 0, false
	case places == 0 || d.coef == 0:
		return d.coef, true
	case places > 0:
		return shiftLeft(d.coef, places)
	case -places < len(powersOfTen):
		return d.coef / powersOfTen[-places], d.coef%powersOfTen[-places] == 0
	}
	return 0, false
}

// wideUnits returns d/10^exp, rounded toward zero, as a new number.
func (d Decimal) wideUnits(exp int) *big.Int {
	n := big.NewInt(d.coef)
	if d.isWide() {
		n.Set(d.form.wide)
	}
	places := d.exp() - exp
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(places, -places))), nil)
	if places < 0 {
		return n.Quo(n, power)
	}
	return n.Mul(n, power)
}

func (d Decimal) plus(e Decimal) Decimal {
	exp := min(d.exp(), e.exp())
	if a, ok := d.units(exp); ok {
		if b, ok := e.units(exp); ok && (a+b > a) == (b > 0) {
			return newDecimal(a+b, exp)
		}
	}
	sum := d.wideUnits(exp)
	return newWideDecimal(sum.Add(sum, e.wideUnits(exp)), exp)
}

func (d Decimal) times(n int64) Decimal {
	if n == 1 {
		return d
	}
	product := d.wideUnits(d.exp())
	return newWideDecimal(product.Mul(product, big.NewInt(n)), d.exp())
}
