package dev.rmx.cli.internal;

import static java.util.Objects.requireNonNull;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a script that completes commands, options and files in bash.",
        footer = "%nTo use it in this shell: source <(rmx completion)")
final class CompletionCommand extends Action {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("rmx", requireNonNull(spec).root().commandLine()));
        return PASSED;
    }
}
