package dev.rmx.lab.internal.trace;

import dev.rmx.lab.internal.sim.Throwables;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a program's own objects into words that are safe to print and the same in every run. */
public final class Values {
    private static final int LONGEST = 240;
    private static final int DEEPEST = 4;
    private static final int MOST_PARTS = 12;

    /** What would move a terminal's cursor, or turn a line's text round. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}]");

    private Values() {}

    /** By its own {@code toString}, or else by its fields. */
    public static String show(@Nullable Object value) {
        String text = Throwables.stable(show(value, DEEPEST));
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST;
        return escape(isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "..." : text);
    }

    /** With control characters written as a scenario would. */
    public static String escape(String text) {
        return CONTROL.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(escape(found.group().charAt(0))));
    }

    /** As {@link #escape(String)}, but lines stay lines. */
    public static String escapeLines(String text) {
        return Stream.of(text.split("\n", -1)).map(Values::escape).collect(Collectors.joining("\n"));
    }

    private static String escape(char control) {
        int named = "\n\r\t\033".indexOf(control);
        return named >= 0
                ? "\\" + "nrte".charAt(named)
                : String.format(Locale.ROOT, control < 0x100 ? "\\x%02x" : "\\u%04x", (int) control);
    }

    static String typeOf(Object value) {
        Class<?> type = value.getClass();
        return type.isSynthetic() || type.isAnonymousClass() ? "function" : type.getSimpleName();
    }

    private static String show(@Nullable Object value, int depth) {
        if (value == null) {
            return "null";
        }
        try {
            Stream<String> parts = parts(value, depth - 1);
            if (parts == null) {
                return value.toString();
            }
            boolean isNamed = !value.getClass().isArray() && !(value instanceof Collection || value instanceof Map);
            List<String> shown =
                    depth == 0 ? List.of("...") : parts.limit(MOST_PARTS + 1).toList();
            String inside = shown.size() > MOST_PARTS
                    ? String.join(", ", shown.subList(0, MOST_PARTS)) + ", ..."
                    : String.join(", ", shown);
            return !isNamed ? "[" + inside + "]" : typeOf(value) + (inside.isEmpty() ? "" : "[" + inside + "]");
        } catch (RuntimeException | ReflectiveOperationException | StackOverflowError unprintable) {
            return typeOf(value);
        }
    }

    /** Null for a value that speaks for itself. */
    private static @Nullable Stream<String> parts(Object value, int depth) throws NoSuchMethodException {
        Method toString = value.getClass().getMethod("toString");
        boolean isJavas = toString.getDeclaringClass().getName().startsWith("java.");
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).mapToObj(i -> show(Array.get(value, i), depth));
        } else if (value instanceof Collection<?> all && isJavas) {
            return all.stream().map(each -> show(each, depth));
        } else if (value instanceof Map<?, ?> map && isJavas) {
            return map.entrySet().stream().map(each -> show(each.getKey(), depth) + "=" + show(each.getValue(), depth));
        } else if (value instanceof Optional<?> optional) {
            return optional.stream().map(each -> show(each, depth));
        }
        // The compiler makes a record's own toString final. It would hide the fields of a component that has none.
        boolean isGenerated = value instanceof Record && Modifier.isFinal(toString.getModifiers());
        return !isGenerated && toString.getDeclaringClass() != Object.class
                ? null
                : fieldsOf(value.getClass()).stream()
                        .map(field -> field.getName() + "=" + show(read(field, value), depth));
    }

    private static List<Field> fieldsOf(@Nullable Class<?> type) {
        if (type == null || type.isSynthetic()) {
            return new ArrayList<>();
        }
        List<Field> fields = fieldsOf(type.getSuperclass());
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible()) {
                fields.add(field);
            }
        }
        return fields;
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException closed) {
            return "?";
        }
    }
}
