package dev.rmx.nucleus.internal.object;

/** An action that is set to run later. */
public interface Alarm {
    Alarm NONE = () -> {};

    void cancel();
}
