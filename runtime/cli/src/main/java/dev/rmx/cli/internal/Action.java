package dev.rmx.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: their streams, their exit statuses and their way to refuse an option. */
abstract class Action implements Callable<Integer> {
    static final int PASSED = 0;
    static final int FAILED = 1;
    static final int UNUSABLE = 2;

    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    /** Prints a line on standard error, after what standard output has so far. */
    final void complain(String line) {
        out().flush();
        err().println(line);
        err().flush();
    }

    final void require(boolean condition, String problem) {
        if (!condition) {
            throw new CommandLine.ParameterException(requireNonNull(spec).commandLine(), problem);
        }
    }
}
