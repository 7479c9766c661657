package cli

// hardenOptions holds the options that only harden takes.
type hardenOptions struct {
	Survive int64 `json:"survive,omitempty"`
}
