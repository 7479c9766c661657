// The sizes of the enumerations of Sections 5.2 and 6.

package paper

import "math"

// A Size measures an enumeration before it is run. Either number is +Inf if it
// is past the range of float64.
type Size struct {
	// Subsets is the number of sets to try. With multiplicities it is an upper
	// bound.
	Subsets float64
	// Seconds is a rough guess at the running time on one core. It depends on
	// the sizes of the input alone, not on the machine.
	Seconds float64
}

// RootedUnionsSize counts the arc sets E that [BlockingRootedUnions] tries.
func RootedUnionsSize(d *Digraph, k int64) (Size, error) {
	if err := d.checkWithK(k); err != nil {
		return Size{}, err
	}
	subsets := newArcSets(d).ofSize(k - 1)
	return Size{subsets, subsets * d.sweepSeconds()}, nil
}

// UnionsSize counts the arc sets E that [BlockingUnions] tries.
func UnionsSize(d *Digraph, k int64) (Size, error) {
	if err := d.checkWithK(k); err != nil {
		return Size{}, err
	}
	size := Size{Seconds: d.constrSize().Seconds}
	sets := newArcSets(d)
	for t := 2; int64(t) <= k+1 && t <= d.N; t++ {
		if subsets := sets.ofSize(k*int64(t-1) - 1); subsets > 0 {
			size.Subsets += subsets
			size.Seconds += subsets * d.fixedSize(t).Seconds
		}
	}
	return size, nil
}

// FixedSubpartSize counts the sets F of tree edges that [BestFixedSubpart] may
// have to try.
func FixedSubpartSize(d *Digraph, t int) (Size, error) {
	if err := d.checkWithT(t); err != nil {
		return Size{}, err
	}
	return d.fixedSize(t), nil
}

// ConstrSubpartSize counts the tree edges that [BestConstrSubpart] and
// [BlockingCardinality] try. Their time is polynomial, but quadratic at best.
func ConstrSubpartSize(d *Digraph) (Size, error) {
	if err := d.check(); err != nil {
		return Size{}, err
	}
	return d.constrSize(), nil
}

func (d *Digraph) constrSize() Size {
	edges := float64(d.N - 1)
	return Size{edges, d.basicTreeSeconds() + edges*d.sweepSeconds()}
}

func (d *Digraph) fixedSize(t int) Size {
	subsets := binomial(int64(d.N-1), int64(t-1))
	return Size{subsets, d.basicTreeSeconds() + subsets*choiceSeconds}
}

// choiceSeconds is the rough time for one set of tree edges. Most are passed
// over for their bound.
const choiceSeconds = 2e-8

// sweepSeconds is the rough time for one minimum cut within a node set.
func (d *Digraph) sweepSeconds() float64 { return 1.5e-8 * float64(10*d.N+len(d.Arcs)) }

func (d *Digraph) basicTreeSeconds() float64 { return (8 + float64(d.N)/8) * d.sweepSeconds() }

// arcSets holds what bounds the number of arc sets of one size.
type arcSets struct {
	arcs, copies int64
	all          float64 // the sets of every size
}

func newArcSets(d *Digraph) arcSets {
	s := arcSets{all: 1}
	for _, a := range d.usable() {
		s.arcs++
		s.copies += d.count(a)
		s.all *= float64(d.count(a) + 1)
	}
	return s
}

func (s arcSets) ofSize(size int64) float64 {
	if size > s.copies {
		return 0
	}
	if size = min(size, s.copies-size); size == 0 {
		return 1
	}
	return min(binomial(s.copies, size), binomial(s.arcs+size-1, size), s.all)
}

// binomial returns n choose r, for 0 ≤ r ≤ n.
func binomial(n, r int64) float64 {
	r = min(r, n-r)
	c := 1.0
	for i := int64(1); i <= r && !math.IsInf(c, 1); i++ {
		c = math.Round(c * float64(n-r+i) / float64(i))
	}
	return c
}
