package dev.rmx.cluster.internal.wire;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one class is written: as an array of its code and then its fields.
 *
 * @param arity how many fields this version reads; it skips any that a later one has added
 */
record WireType<T>(int code, Class<T> type, int arity, Function<T, List<?>> fields, Function<Fields, Object> build) {
    static final int ANY_NUMBER = Integer.MAX_VALUE;

    /** What was read for one value. A field of the wrong class throws, and so fails the message. */
    record Fields(List<@Nullable Object> all) {
        @SuppressWarnings("TypeParameterUnusedInFormals")
        <V> V get(int index) {
            return requireNonNull(orNull(index));
        }

        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        <V> @Nullable V orNull(int index) {
            return (V) all.get(index);
        }
    }

    /** Its components, in order. */
    static <T extends Record> WireType<T> ofRecord(int code, Class<T> type) {
        RecordComponent[] components = type.getRecordComponents();
        Method[] accessors =
                Stream.of(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        // Else each use would look for its caller's class on the stack.
        AccessibleObject.setAccessible(accessors, true);
        Constructor<T> constructor = constructor(
                type, Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        return new WireType<>(
                code,
                type,
                components.length,
                value -> read(value, accessors),
                fields -> construct(constructor, fields.all().toArray()));
    }

    /** Its name, so that constants can be added anywhere. */
    static <T extends Enum<T>> WireType<T> ofEnum(int code, Class<T> type) {
        return new WireType<>(
                code, type, 1, value -> List.of(value.name()), fields -> Enum.valueOf(type, fields.get(0)));
    }

    static <T> Constructor<T> constructor(Class<T> type, Class<?>... parameters) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(parameters);
            constructor.setAccessible(true);
            return constructor;
        } catch (NoSuchMethodException missing) {
            throw new LinkageError("rmx-cluster and rmx-actors are of different versions", missing);
        }
    }

    static <T> T construct(Constructor<T> constructor, @Nullable Object... arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException refused) {
            throw new IllegalArgumentException(String.valueOf(refused.getCause()), refused);
        }
    }

    private static List<?> read(Object value, Method[] accessors) {
        Object[] fields = new Object[accessors.length];
        try {
            for (int i = 0; i < fields.length; i++) {
                fields[i] = accessors[i].invoke(value);
            }
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a public record cannot be read", impossible);
        }
        return Arrays.asList(fields);
    }

    List<?> fieldsOf(Object value) {
        return fields.apply(type.cast(value));
    }
}
