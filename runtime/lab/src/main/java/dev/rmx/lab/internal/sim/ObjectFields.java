package dev.rmx.lab.internal.sim;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into the program's own objects. The JDK's are closed, and seem to have no fields. */
final class ObjectFields {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            try {
                return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                        .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                        .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                        .toList();
            } catch (LinkageError optionalTypeIsMissing) {
                return List.of();
            }
        }
    };

    private ObjectFields() {}

    static List<Field> of(Object owner) {
        return FIELDS.get(owner.getClass());
    }

    /** The value of the first field that is declared with this type. */
    static @Nullable Object first(Object owner, Class<?> type) {
        for (Field field : of(owner)) {
            if (field.getType() == type) {
                return read(field, owner);
            }
        }
        return null;
    }

    static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException(refused);
        }
    }
}
