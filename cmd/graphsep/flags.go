package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// operands accepts exactly the named arguments.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return usagef("missing %s", strings.Join(names[len(args):], " and "))
		}
		if len(args) > len(names) {
			return usagef("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value   *T
	choices []T
}

// choiceFlag declares a flag whose default is *value, with its choices in the help and in completion.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, choices ...T) {
	cmd.Flags().Var(choice[T]{value, choices}, name, usage+": "+strings.Join(asStrings(choices), ", "))
	completeFlag(cmd, name, asStrings(choices))
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "name" }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.choices, T(word)) {
		return fmt.Errorf("use one of %s", strings.Join(asStrings(c.choices), ", "))
	}
	*c.value = T(word)
	return nil
}

func completeFlag(cmd *cobra.Command, name string, words []string) {
	// It fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func asStrings[T ~string](values []T) []string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = string(value)
	}
	return words
}

// A timeLimit is the flag --time-limit. Zero means none.
type timeLimit time.Duration

func (l *timeLimit) register(cmd *cobra.Command) {
	cmd.Flags().Var(l, "time-limit", "print the best result after this long, reading included (30s, 5m, 2h)")
}

// start returns the command's context, ending at the limit.
func (l *timeLimit) start(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	if *l == 0 {
		return context.WithCancel(cmd.Context())
	}
	return context.WithTimeout(cmd.Context(), time.Duration(*l))
}

func (l *timeLimit) String() string { return time.Duration(*l).String() }
func (l *timeLimit) Type() string   { return "duration" }

// Set takes a bare number as seconds.
func (l *timeLimit) Set(word string) error {
	if _, err := strconv.ParseFloat(word, 64); err == nil {
		word += "s"
	}
	limit, err := time.ParseDuration(word)
	if err != nil || limit < 0 {
		return errors.New("use a duration such as 30s, 5m or 2h")
	}
	*l = timeLimit(limit)
	return nil
}
