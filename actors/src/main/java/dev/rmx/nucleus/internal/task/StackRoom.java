package dev.rmx.nucleus.internal.task;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Makes a stack overflow happen in a task's own code. A call lends the task's stack to Akka and to other actors, and an
 * overflow in there would leave them half-way through a step for good.
 *
 * <p>The JVM checks on entry to a method that its whole frame fits, so this calls one that declares a frame of 64 KiB and
 * uses none of it. Compiled, that costs a store for each page, where recursing as deep takes microseconds. Java source
 * cannot declare such a frame, so the class is assembled here.
 */
final class StackRoom {
    private static final int FRAME_WORDS = 8192;
    private static final MethodHandle WIDE_FRAME = assemble();

    /** Not final, so that the compiler must keep the method's null check, and with it the frame. */
    @SuppressWarnings("FieldCanBeFinal")
    private static Object argument = "";

    private StackRoom() {}

    /** @throws StackOverflowError if the stack is nearly full */
    static void require() {
        try {
            WIDE_FRAME.invokeExact(argument);
        } catch (Error overflow) {
            throw overflow;
        } catch (Throwable impossible) {
            throw new LinkageError("the stack check failed", impossible);
        }
    }

    /** {@code static void enter(Object o) { o.getClass(); }}, laid out as in chapter 4 of the JVM's specification. */
    private static MethodHandle assemble() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            shorts(out, 0xCAFE, 0xBABE, 0, 52, 12);
            // Constants 1 to 7 are these texts; 8 is this class, 9 Object, 10 and 11 the method getClass.
            String name = StackRoom.class.getName().replace('.', '/') + "Frame";
            for (String text : List.of(
                    name,
                    "java/lang/Object",
                    "enter",
                    "(Ljava/lang/Object;)V",
                    "Code",
                    "getClass",
                    "()Ljava/lang/Class;")) {
                out.writeByte(1);
                out.writeUTF(text);
            }
            out.write(new byte[] {7, 0, 1, 7, 0, 2, 12, 0, 6, 0, 7, 10, 0, 9, 0, 10});
            // A final class with no interface or field, and one static method.
            shorts(out, 0x30, 8, 9, 0, 0, 1, 0x08, 3, 4, 1);
            // Its code: aload_0, invokevirtual, pop, return.
            shorts(out, 5, 0, 18, 1, FRAME_WORDS, 0, 6, 0x2AB6, 11, 0x57B1, 0, 0);
            shorts(out, 0);
            MethodHandles.Lookup frame = MethodHandles.lookup().defineHiddenClass(bytes.toByteArray(), true);
            return frame.findStatic(frame.lookupClass(), "enter", MethodType.methodType(void.class, Object.class));
        } catch (IOException | ReflectiveOperationException failure) {
            throw new LinkageError("cannot assemble the stack check", failure);
        }
    }

    private static void shorts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeShort(value);
        }
    }
}
