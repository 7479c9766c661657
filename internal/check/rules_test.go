package check

import (
	"math/big"
	"testing"
)

// rooted starves b, which r and a feed. Edge 4 is a loop.
func rooted() *claim {
	c := newClaim("r>a r>b a>b b>a a>a", Question{K: 1, Root: "r"})
	return c.optimal(c.blocker("b", 1, 2))
}

func TestTheQuestion(t *testing.T) {
	rejects(t, rooted, rules{
		"k is 1, but the options ask for 2":       func(c *claim) { c.q.K = 2 },
		"k is 0":                                  func(c *claim) { c.q.K, c.block.K = 0, 0 },
		"but the options name none":               func(c *claim) { c.q.Root = "" },
		"the root is null":                        func(c *claim) { c.block.Root = nil },
		`the root is "a", but the options name`:   func(c *claim) { c.block.Root = new("a") },
		"neither an id nor a unique label":        func(c *claim) { c.q.Root, c.Labels = "x", []string{"x", "x", ""} },
		`"packed" is not a status of block`:       func(c *claim) { c.block.Status = "packed" },
		"the options drop nothing":                func(c *claim) { c.block.Dropped = new(Dropped) },
		`root: node "r" was dropped`:              func(c *claim) { c.q.LargestSCC, c.block.Dropped = true, &Dropped{1, 2} },
		"none is kept":                            func(c *claim) { c.q.Core = 9 },
		"the graph has no costs":                  func(c *claim) { c.block.HasCosts = true },
		"the result has protected":                func(c *claim) { c.block.Protected = []Tree{c.tree("r", 0, 1)} },
		"the options ask for one blocker":         func(c *claim) { c.block.MoreTies = true },
		"optimal, but the value is null":          func(c *claim) { c.block.Blocker = Blocker{} },
		"value is null, but the result has edges": func(c *claim) { c.block.Status, c.block.Value = "time_limit", nil },
	})
}

func TestTheRemoval(t *testing.T) {
	rejects(t, rooted, rules{
		"nothing is removed":                func(c *claim) { c.optimal(c.blocker("b")) },
		"there is no edge 9":                func(c *claim) { c.block.Remove[0].Edge = 9 },
		`not from "b" to "r"`:               func(c *claim) { c.block.Remove[0].Arc = Arc{1, "b", "r"} },
		"edge 4 is a loop":                  func(c *claim) { c.optimal(c.blocker("b", 1, 2, 4)) },
		"infinite weight and cannot be":     func(c *claim) { c.weights[1] = nil },
		"weighs 1, not inf":                 func(c *claim) { c.block.Remove[0].Weight = nil },
		"weighs 2, not 1":                   func(c *claim) { c.weights[1] = whole(2) },
		"link is true":                      func(c *claim) { c.block.Remove[0].Link = true },
		"edge 1 is listed twice":            func(c *claim) { c.optimal(c.blocker("b", 1, 2, 1)) },
		"the count is 2, but edge 1":        func(c *claim) { c.block.Remove[0].Count, c.block.Value, c.block.LowerBound = 2, whole(3), whole(3) },
		"the value is 1, but the removed":   func(c *claim) { c.block.Value, c.block.LowerBound = whole(1), whole(1) },
		"with a copy of edge 3 put back":    func(c *claim) { c.optimal(c.blocker("b", 1, 2, 3)) },
		"nothing of the kind \"node\" fail": func(c *claim) { c.block.Fail = []Failure{{"node", "a", whole(0), nil}} },
	})
}

func TestTheBounds(t *testing.T) {
	rejects(t, rooted, rules{
		"the lower bound is null":     func(c *claim) { c.block.LowerBound = nil },
		"the lower bound is -1":       func(c *claim) { c.block.Status, c.block.LowerBound = "time_limit", whole(-1) },
		"is over the value":           func(c *claim) { c.block.LowerBound = whole(3) },
		"the lower bound 1 is under":  func(c *claim) { c.block.LowerBound = whole(1) },
		"no weights to round":         func(c *claim) { c.Weight, c.block.ErrorBound = nil, whole(0) },
		"the error bound is -1":       func(c *claim) { c.block.ErrorBound = whole(-1) },
		"but the value is 0 over":     func(c *claim) { c.block.ErrorBound = whole(1) },
		"the lower bound has reached": func(c *claim) { c.block.Status = "time_limit" },
		"but there is no cheapest union": func(c *claim) {
			c.block.MinCostAfter, c.block.HasCosts, c.block.Status = whole(1), false, "time_limit"
			c.withCosts(0, 0, 0, 0, 0)
		},
	})
}

func TestTheSets(t *testing.T) {
	rejects(t, rooted, rules{
		"there are no sets":            func(c *claim) { c.block.Sets = nil },
		"with a root the proof is one": func(c *claim) { c.block.Sets = setsOf("b a") },
		"the set is empty":             func(c *claim) { c.block.Sets = [][]string{{}} },
		`the graph has no node "x"`:    func(c *claim) { c.block.Sets = setsOf("bx") },
		"the set holds the root":       func(c *claim) { c.block.Sets = setsOf("rab") },
		"the sets prove nothing":       func(c *claim) { c.optimal(c.blocker("b", 1)) },
	})
	rejects(t, func() *claim {
		c := newClaim("a-b b-c c-a c>x", Question{K: 1, LargestSCC: true})
		c.optimal(c.blocker("a bc", 0, 2)).block.Dropped = &Dropped{1, 1}
		return c
	}, rules{
		"the proof needs two or more":      func(c *claim) { c.block.Sets = setsOf("a") },
		"is already in sets[0]":            func(c *claim) { c.block.Sets = setsOf("a a") },
		`node "x" was dropped`:             func(c *claim) { c.block.Sets = setsOf("a bcx") },
		`is written from "a" to "b"`:       func(c *claim) { c.block.Remove[0].Arc = Arc{0, "b", "a"} },
		"does not say what was dropped":    func(c *claim) { c.block.Dropped = nil },
		"drop 1 node and 1 edge, not 1 an": func(c *claim) { c.block.Dropped.Edges = 2 },
	})
}

func TestTheOtherStatuses(t *testing.T) {
	rejects(t, func() *claim {
		c := newClaim("r>a", Question{K: 2, Root: "r"})
		c.optimal(c.blocker("a")).block.Status = "already_blocked"
		return c
	}, rules{
		"but the value is 1":             func(c *claim) { c.block.Value = whole(1) },
		"the result has edges to remove": func(c *claim) { c.block.Remove = c.blocker("a", 0).Remove },
		"the sets prove nothing":         func(c *claim) { c.Counts = []int64{2} },
		"the result has a least cost":    func(c *claim) { c.withCosts(0); c.block.HasCosts, c.block.MinCost = true, whole(0) },
		"nothing is removed, but":        func(c *claim) { c.q.Top, c.block.MoreTies = 1, true },
	})
	rejects(t, func() *claim {
		c := newClaim("r>a r>a", Question{K: 1, Root: "r"})
		c.weights[0], c.block = nil, &BlockResult{Head: c.head("unblockable"), Protected: []Tree{c.tree("r", 0)}}
		return c
	}, rules{
		"the result has a value": func(c *claim) { c.block.Value = whole(0) },
		"the result has sets":    func(c *claim) { c.block.Sets = setsOf("a") },
		"its proof fails":        func(c *claim) { c.block.Protected = nil },
		"so it can be removed":   func(c *claim) { c.block.Protected = []Tree{c.tree("r", 1)} },
		`lies in group "duct", whic`: func(c *claim) {
			c.Risks, c.RiskWeight = [][]string{{"duct"}, nil}, func(string) *big.Rat { return whole(1) }
		},
		"no trees can prove that": func(c *claim) { c.q.FailNodes = true },
	})
}

func TestTheList(t *testing.T) {
	rejects(t, func() *claim {
		c := rooted()
		c.weights[3], c.q.Top, c.q.Distinct = whole(2), 2, true
		c.block.Top = []Blocker{c.block.Blocker, c.blocker("a", 0, 3)}
		return c
	}, rules{
		"top lists 2 blockers, but":      func(c *claim) { c.q.Top = 1 },
		"more_ties is set":               func(c *claim) { c.q.Top, c.block.MoreTies = 3, true },
		"is not the result's own":        func(c *claim) { c.block.Top = c.block.Top[1:] },
		"top[1]: after the removal":      func(c *claim) { c.block.Top[1] = c.blocker("a", 3) },
		"top[1] is lighter than top[0]":  func(c *claim) { c.weights[3] = whole(0); c.block.Top[1] = c.blocker("a", 0, 3) },
		"top[1] repeats top[0]":          func(c *claim) { c.q.Distinct, c.block.Top[1] = false, c.block.Blocker },
		"top[1] shares edge 1 with top[": func(c *claim) { c.block.Top[1] = c.blocker("ab", 0, 1) },
	})
}

func TestFailuresAndTerminals(t *testing.T) {
	failing := func(c *claim, sets string, failures ...Failure) *claim {
		return c.optimal(Blocker{Value: whole(int64(len(failures))), Fail: failures, Sets: setsOf(sets)})
	}
	a := Failure{"node", "a", whole(1), []int{0, 1}}
	rejects(t, func() *claim {
		return failing(newClaim("r>a a>b r>c", Question{K: 1, Root: "r", FailNodes: true, Terminals: []string{"b"}}), "b", a)
	}, rules{
		"do not go together":             func(c *claim) { c.q.FailArcs = true },
		"name terminals, but no root":    func(c *claim) { c.q.Root, c.block.Root = "", nil },
		`name the terminal "x"`:          func(c *claim) { c.q.Terminals = []string{"b", "x"} },
		"the set holds no terminal":      func(c *claim) { c.q.Terminals = []string{"c"} },
		"cannot fail alone":              func(c *claim) { c.optimal(c.blocker("b", 1)) },
		`the root "r" cannot fail`:       func(c *claim) { failing(c, "b", Failure{"node", "r", whole(1), []int{0, 2}}) },
		`node "a" is listed twice`:       func(c *claim) { failing(c, "b", a, a) },
		`fail[1]: the graph has no node`: func(c *claim) { failing(c, "b", a, Failure{"node", "x", whole(1), nil}) },
		"infinite weight and cannot fai": func(c *claim) { c.NodeWeight = func(int) *big.Rat { return nil } },
		`node "a" weighs 2, not 1`:       func(c *claim) { c.NodeWeight = func(int) *big.Rat { return whole(2) } },
		"the edges are not those of":     func(c *claim) { c.block.Fail[0].Edges = []int{1} },
		"has failed, and so need not":    func(c *claim) { c.block.Sets = setsOf("ab") },
		`with node "c" put back`:         func(c *claim) { failing(c, "b", a, Failure{"node", "c", whole(1), []int{2}}) },
	})
	duct := Failure{"group", "duct", whole(1), []int{0, 1}}
	rejects(t, func() *claim {
		c := newClaim("r-a r-a", Question{K: 1})
		c.Risks, c.RiskWeight = [][]string{{"duct", "duct"}, {"pole", "duct"}}, func(string) *big.Rat { return whole(1) }
		return failing(c, "r a", duct)
	}, rules{
		`no edge lies in group "x"`:  func(c *claim) { failing(c, "r a", duct, Failure{"group", "x", whole(1), nil}) },
		`with group "pole" put back`: func(c *claim) { failing(c, "r a", duct, Failure{"group", "pole", whole(1), []int{1}}) },
		`of the kind "group" fails`:  func(c *claim) { c.Risks = nil },
		"the sets prove nothing":     func(c *claim) { failing(c, "r a", Failure{"group", "pole", whole(1), []int{1}}) },
	})
}

func TestCosts(t *testing.T) {
	dual := func(a, b int64) []DualSet {
		return []DualSet{{[]string{"a"}, -1, whole(a)}, {[]string{"b"}, -1, whole(b)}}
	}
	rejects(t, func() *claim {
		c := newClaim("r>a r>b a>b", Question{K: 1, Root: "r"})
		c.withCosts(1, 2, 3)
		r := c.optimal(c.blocker("", 1)).block
		r.HasCosts, r.MinCost, r.MinCostAfter = true, whole(3), whole(4)
		r.Before, r.After = &Cheapest{[]Tree{c.tree("r", 0, 1)}, dual(1, 2)}, &Cheapest{[]Tree{c.tree("r", 0, 2)}, dual(1, 3)}
		return c
	}, rules{
		"the result has no min_cost":      func(c *claim) { c.block.HasCosts = false },
		"no cheapest union from before":   func(c *claim) { c.block.Before = nil },
		"but the result has min_cost":     func(c *claim) { c.block.Before, c.block.Status = nil, "time_limit" },
		"the trees cost 3, but":           func(c *claim) { c.block.MinCost = whole(2) },
		"before.dual: it proves only":     func(c *claim) { c.block.Before.Dual = dual(1, 1) },
		"after.dual: it proves only":      func(c *claim) { c.block.After.Dual = dual(1, 2) },
		"a union is left, but":            func(c *claim) { c.block.Sets = setsOf("b") },
		"the removal does not block":      func(c *claim) { c.costs[2], c.block.MinCostAfter, c.block.After.Dual = whole(2), whole(3), dual(1, 2) },
		"several blockers, but the graph": func(c *claim) { c.q.Top = 1 },
		"the parent 0 is neither":         func(c *claim) { c.block.Before.Dual[1].Parent = 0 },
		"dual[2]: the set is empty":       func(c *claim) { c.block.Before.Dual = append(dual(1, 2), DualSet{nil, -1, whole(0)}) },
		`node "a" is already listed`:      func(c *claim) { c.block.Before.Dual = append(dual(1, 2), DualSet{[]string{"a"}, -1, whole(0)}) },
		"dual[2]: the set holds the root": func(c *claim) { c.block.Before.Dual = append(dual(1, 2), DualSet{[]string{"r"}, -1, whole(0)}) },
		"of 2 nodes has the negative value": func(c *claim) {
			c.block.Before.Dual = []DualSet{{[]string{"a"}, 2, whole(2)}, {[]string{"b"}, 2, whole(3)}, {nil, -1, whole(-1)}}
		},
	})
}

func TestSpanningTrees(t *testing.T) {
	rejects(t, func() *claim {
		c := newClaim("r>a a>b r>b b>a b>r", Question{Root: "r"})
		c.pack = &PackResult{Head: c.head("packed"), Sets: setsOf("a")}
		c.pack.K, c.pack.Trees = 2, []Tree{c.tree("r", 0, 1), c.tree("r", 2, 3)}
		return c
	}, rules{
		"k is -1":                        func(c *claim) { c.pack.K = -1 },
		"is not a status of pack":        func(c *claim) { c.pack.Status = "optimal" },
		"the count is 0":                 func(c *claim) { c.pack.Trees[0].Count = 0 },
		"more than k = 1 trees":          func(c *claim) { c.q.K, c.pack.K, c.pack.Sets = 1, 1, nil },
		"the number of trees is 1":       func(c *claim) { c.pack.Trees = c.pack.Trees[1:] },
		`its root is "b", not "r"`:       func(c *claim) { c.pack.Trees[1] = c.tree("b", 3, 4) },
		"it has 1 arc, but":              func(c *claim) { c.pack.Trees[1] = c.tree("r", 2) },
		"the wrong way at the root":      func(c *claim) { c.pack.Trees[1] = c.tree("r", 2, 4) },
		"a second parent":                func(c *claim) { c.pack.Trees[0] = c.tree("r", 0, 3) },
		"used more often":                func(c *claim) { c.pack.Trees[1] = c.tree("r", 0, 2) },
		"lies on a cycle":                func(c *claim) { c.pack.Trees = []Tree{c.tree("r", 0, 2), c.tree("r", 1, 3)} },
		"the sets prove nothing":         func(c *claim) { c.Counts = []int64{2, 1, 1, 1, 1} },
		"the options give k, but":        func(c *claim) { c.q.K = 2 },
		"the graph has no costs":         func(c *claim) { c.pack.MinCost = whole(0) },
		"infeasible, but the result has": func(c *claim) { c.pack.Status = "infeasible" },
		"as many trees as exist":         func(c *claim) { c.pack.Status, c.pack.K, c.pack.Trees = "infeasible", 3, nil },
		"time_limit, but the result has": func(c *claim) { c.pack.Status = "time_limit" },
		"k is 0, but the result has tre": func(c *claim) { c.pack.K = 0 },
	})
}
