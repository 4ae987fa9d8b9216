package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.ActorPath;
import akka.actor.ChildActorPath;
import akka.util.Unsafe;
import dev.rmx.embed.internal.library.LibraryCheck;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The private state of Akka and the JDK that a repeatable run has to read or set, and that has no other way in. */
final class AkkaFields {
    /** One field that holds a reference. */
    record Field(long offset) {
        @Nullable
        Object get(Object owner) {
            return Unsafe.instance.getObjectVolatile(owner, offset);
        }

        void set(Object owner, @Nullable Object value) {
            Unsafe.instance.putObjectVolatile(owner, offset, value);
        }
    }

    private static final long UID = offset(ChildActorPath.class, "uid", type -> type == int.class);
    private static final long NEXT_NAME = offset(ActorCell.class, "_nextNameDoNotCallMeDirectly");
    private static final Field ACTOR = field(ActorCell.class, "_actor");

    private AkkaFields() {}

    /** Akka draws a uid at random, and it is the reference's hash code. */
    static void setUid(ActorPath path, int uid) {
        if (path instanceof ChildActorPath) {
            Unsafe.instance.putInt(path, UID, uid);
        }
    }

    /** How many names the actor has made up, for anonymous children and adapters. */
    static long namesMade(ActorCell cell) {
        return Unsafe.instance.getLong(cell, NEXT_NAME);
    }

    static void forgetNamesMade(ActorCell cell) {
        Unsafe.instance.putLong(cell, NEXT_NAME, 0);
    }

    /** Takes the actor's code away, so that none of it runs as it stops. */
    static void removeActor(ActorCell cell) {
        ACTOR.set(cell, null);
    }

    static Field field(Class<?> owner, String name) {
        return new Field(offset(owner, name, type -> !type.isPrimitive()));
    }

    static Field field(String owner, String name) {
        try {
            return field(Class.forName(owner), name);
        } catch (ClassNotFoundException missing) {
            throw LibraryCheck.refusal(List.of("the class " + owner + " is missing"));
        }
    }

    /** Where a field that holds a long is. */
    static long offset(Class<?> owner, String name) {
        return offset(owner, name, type -> type == long.class);
    }

    /** Where a field that holds a boolean is. */
    static long flagOffset(Class<?> owner, String name) {
        return offset(owner, name, type -> type == boolean.class);
    }

    /** To read or write a field as what it is not would corrupt the heap. */
    private static long offset(Class<?> owner, String name, Predicate<Class<?>> hasType) {
        java.lang.reflect.Field field = declared(owner, name);
        if (!hasType.test(field.getType())) {
            throw LibraryCheck.refusal(List.of("the field " + field + " has changed its type"));
        }
        return Unsafe.instance.objectFieldOffset(field);
    }

    static @Nullable Object getStatic(Class<?> owner, String name) {
        java.lang.reflect.Field field = declared(owner, name);
        return Unsafe.instance.getObjectVolatile(
                Unsafe.instance.staticFieldBase(field), Unsafe.instance.staticFieldOffset(field));
    }

    static void setStatic(Class<?> owner, String name, Object value) {
        java.lang.reflect.Field field = declared(owner, name);
        Unsafe.instance.putObjectVolatile(
                Unsafe.instance.staticFieldBase(field), Unsafe.instance.staticFieldOffset(field), value);
    }

    /** Scala puts the name of a trait before that of its private field. */
    private static java.lang.reflect.Field declared(Class<?> owner, String name) {
        return Arrays.stream(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(name) || field.getName().endsWith("$$" + name))
                .findFirst()
                .orElseThrow(() ->
                        LibraryCheck.refusal(List.of("the field " + owner.getName() + "." + name + " is missing")));
    }
}
