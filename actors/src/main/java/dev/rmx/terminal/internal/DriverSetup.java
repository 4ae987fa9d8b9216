package dev.rmx.terminal.internal;

import dev.rmx.devices.internal.Encoding;
import java.util.function.Consumer;

/** How a terminal starts: the values behind a driver's immutable configuration. Only a fresh copy is ever changed. */
public abstract class DriverSetup<S extends DriverSetup<S>> implements Cloneable {
    public Encoding encoding = Encoding.BYTES;

    /** Whether keys overflow even on a line that can be held back. */
    public boolean overflow;

    @SuppressWarnings("unchecked")
    public final S with(Consumer<S> change) {
        try {
            S copy = (S) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
