package arbcut

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestDecimalText(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.00": "0", "0e999999999999": "0", "+12": "12", "007": "7", "1.": "1", ".5": "0.5",
		"1.50": "1.5", "-0.025": "-0.025", "2.5E-3": "0.0025", "1e3": "1000", "1.5e+2": "150",
		"1e20": "100000000000000000000", "1e21": "1e21", "-1.25e-30": "-1.25e-30", "1e999": "1e999",
		"9223372036854775807": "9223372036854775807", "-9223372036854775808": "-9223372036854775808",
		"0.12345678901234567890123": "0.12345678901234567890123",
		"inf":                       "inf", "+INF": "inf", "Infinity": "inf",
	} {
		if d, err := ParseDecimal(text); err != nil || d.String() != want {
			t.Errorf("ParseDecimal(%q) = %v, %v; want %s", text, d, err, want)
		}
	}
	for _, text := range []string{"", ".", "-", "e5", "1e", "1e+", "1.2.3", "1,5", " 1", "1 ", "0x10", "1_000", "NaN", "-inf", "--1", "1e1000", "1e-1001", "1e99999999999"} {
		if d, err := ParseDecimal(text); err == nil {
			t.Errorf("ParseDecimal(%q) = %v, want an error", text, d)
		}
	}
}

func TestParseDecimalDoesNotAllocate(t *testing.T) {
	texts := [][]byte{[]byte("17"), []byte("-0.25"), []byte("1.2345678901234567e-05"), []byte("0.00012345678901234567"), []byte("inf")}
	allocations := testing.AllocsPerRun(10, func() {
		for _, text := range texts {
			ParseDecimal(string(text))
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestDecimalAgainstRationals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	random := func() (Decimal, *big.Rat) {
		digits := []string{"0", "1", "25", "9223372036854775807", "9223372036854775808", fmt.Sprint(r.Uint64() >> r.IntN(64)), fmt.Sprintf("%d%d", r.Uint64(), r.Uint64())}
		text := fmt.Sprintf("%s%se%d", []string{"", "-"}[r.IntN(2)], digits[r.IntN(len(digits))], r.IntN(3)*(r.IntN(81)-40)/(1+r.IntN(20)))
		d, err := ParseDecimal(text)
		if err != nil {
			t.Fatal(err)
		}
		x, _ := new(big.Rat).SetString(text)
		return d, x
	}
	for range 5000 {
		a, x := random()
		b, y := random()
		n := r.Int64() >> r.IntN(64)
		float, _ := x.Float64()
		integer, fits := a.Int64()
		for name, ok := range map[string]bool{
			"String":  rational(a).Cmp(x) == 0,
			"Cmp":     a.Cmp(b) == x.Cmp(y),
			"Sign":    a.Sign() == x.Sign(),
			"Float64": a.Float64() == float,
			"Int64":   fits == (x.IsInt() && x.Num().IsInt64()) && (!fits || integer == x.Num().Int64()),
			"plus":    rational(a.plus(b)).Cmp(new(big.Rat).Add(x, y)) == 0,
			"times":   rational(a.times(n)).Cmp(new(big.Rat).Mul(x, big.NewRat(n, 1))) == 0,
			"inf":     a.Cmp(Infinity()) < 0 && Infinity().Cmp(a) > 0,
			"places":  x.Sign() == 0 || placesHold(a, new(big.Rat).Abs(x)),
		} {
			if !ok {
				t.Fatalf("%s is wrong for %v, %v and %d", name, a, b, n)
			}
		}
	}
}

func placesHold(d Decimal, size *big.Rat) bool {
	low, high := d.places()
	in := func(place int) *big.Rat { return new(big.Rat).Quo(size, rational(newDecimal(1, place))) }
	one := big.NewRat(1, 1)
	return in(low).IsInt() && !in(low+1).IsInt() && in(high).Cmp(one) < 0 && in(high-1).Cmp(one) >= 0
}

func TestDecimalJSON(t *testing.T) {
	const text = `[0.1,"inf",-3,1e1010]`
	var list []Decimal
	if err := json.Unmarshal([]byte(text), &list); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(list); string(again) != text || !math.IsInf(list[1].Float64(), 1) {
		t.Errorf("%s came back as %s", text, again)
	}
	for _, bad := range []string{`["1"]`, `[true]`, `[1e99999]`} {
		if json.Unmarshal([]byte(bad), &list) == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}

func FuzzParseDecimal(f *testing.F) {
	for _, seed := range []string{"1", "-0.50", "1e-70", "123456789012345678901234567890.5", "inf"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := ParseDecimal(text)
		if err != nil || d.IsInf() {
			return
		}
		if again, err := ParseDecimal(d.String()); err != nil || again.Cmp(d) != 0 {
			t.Fatalf("%q is written as %v, which reads as %v, %v", text, d, again, err)
		}
		if x, ok := new(big.Rat).SetString(strings.ToLower(text)); ok && x.Cmp(rational(d)) != 0 {
			t.Fatalf("%q reads as %v", text, d)
		}
	})
}
