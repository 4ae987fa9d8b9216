package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * How a call ended.
 *
 * @param fields by name, {@code status} first; each a {@link ByteString} or else compared as a word
 * @param condition for exception handlers: {@code OK} on success, whatever the driver calls that
 * @param detail says more about a failure
 */
public record Result(Map<String, Object> fields, Status condition, String detail) {
    public static final Result OK = of(Status.OK, "");

    public static Result of(Answer<?> answer) {
        return answer.isOk() ? OK : of(answer.status(), answer.detail());
    }

    public static Result of(Status status, String detail) {
        return new Result(Map.of("status", status.toString()), status, detail);
    }

    /** With a status of a driver's own. A failure counts as an environmental condition. */
    public static Result named(String status, boolean success) {
        return new Result(Map.of("status", status), success ? Status.OK : Status.IO, "");
    }

    public boolean isOk() {
        return condition == Status.OK;
    }

    public Result with(String field, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(fields);
        more.put(field, value);
        return new Result(more, condition, detail);
    }

    /** Adds {@code data}, and its length as {@code actual}. */
    public Result withData(ByteString data) {
        return with("data", data).with("actual", data.size());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        fields.forEach((field, value) -> text.add(field + "=" + Expression.show(value)));
        return text.toString();
    }
}
