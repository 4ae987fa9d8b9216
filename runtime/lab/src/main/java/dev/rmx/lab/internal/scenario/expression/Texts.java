package dev.rmx.lab.internal.scenario.expression;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.StatementFailure;

/** Joins and repeats texts, within the limit on their length. */
final class Texts {
    private Texts() {}

    /** A number gives its digits, and a word its letters. */
    static ByteString join(Object left, Object right) {
        ByteString first = of(left);
        ByteString second = of(right);
        checkLength(1, (long) first.size() + second.size());
        return first.concat(second);
    }

    static ByteString repeat(ByteString text, long times) {
        if (times < 0) {
            throw new StatementFailure("a text cannot be repeated " + times + " times");
        }
        checkLength(times, text.size());
        Bytes all = new Bytes();
        for (long i = 0; i < times && text.nonEmpty(); i++) {
            all.add(text);
        }
        return all.copy();
    }

    private static ByteString of(Object value) {
        return value instanceof ByteString text ? text : ByteString.fromString(value.toString());
    }

    private static void checkLength(long times, long each) {
        if (each > 0 && times > Limits.TEXT_BYTES / each) {
            throw new StatementFailure("the text is longer than the limit of 1 MiB");
        }
    }
}
