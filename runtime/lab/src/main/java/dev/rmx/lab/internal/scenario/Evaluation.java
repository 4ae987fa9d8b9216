package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Values;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives one statement's expressions their values, and keeps what it gave, for reports. */
final class Evaluation implements Values {
    /** A labelled call has not been made, has not ended, or ended without the field. */
    static final class NoResult extends StatementFailure {
        private static final long serialVersionUID = 1L;

        NoResult(String problem) {
            super(problem);
        }
    }

    record Input(String name, Object value, boolean isVariable) {}

    private final ObjectTable objects;
    private final Locals locals;
    private final ToLongFunction<String> variables;
    private final List<Input> inputs = new ArrayList<>(4);

    Evaluation(ObjectTable objects, Locals locals, ToLongFunction<String> variables) {
        this.objects = objects;
        this.locals = locals;
        this.variables = variables;
    }

    @Override
    public Object local(String name) {
        return kept(name, locals.get(name), false);
    }

    @Override
    public long variable(String name) {
        return kept(name, variables.applyAsLong(name), true);
    }

    @Override
    public Object field(String label, String field) {
        Labels.LabelledCall call = locals.inExpression(label);
        Result result = call == null ? null : call.result();
        if (result == null) {
            throw new NoResult(
                    "the call labelled " + label + (call == null ? " has not been made" : " has no result yet"));
        }
        Object value = result.fields().get(field);
        if (value == null) {
            throw new NoResult(label + " has no " + field + ": its result is " + result);
        }
        Object typed = value instanceof Number number
                ? (Object) number.longValue()
                : value instanceof ByteString ? value : value.toString();
        return kept(label + "." + field, typed, false);
    }

    @Override
    public String copy(String name, long index) {
        return objects.copy(name, index);
    }

    private <T> T kept(String name, T value, boolean isVariable) {
        inputs.add(new Input(name, value, isVariable));
        return value;
    }

    List<Input> inputs() {
        return inputs;
    }

    /** Such as "a = 1, b = 2". */
    static String describe(List<Input> inputs) {
        return inputs.stream()
                .distinct()
                .map(input -> input.name() + " = "
                        + (input.value() instanceof ByteString text ? Verdict.brief(text) : input.value()))
                .collect(Collectors.joining(", "));
    }

    /** A problem, with the values that led to it. */
    String explain(@Nullable String problem) {
        return problem + (inputs.isEmpty() ? "" : "\n  seen:     " + describe(inputs));
    }
}
