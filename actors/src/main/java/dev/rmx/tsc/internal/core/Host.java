package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Status;

/** What the rules need of the actor that runs them. No method may call back into the rules, but {@link #perform}. */
public interface Host {
    void served(Io io);

    /** @param data what a read got */
    void finished(Io io, Status status, int actual, ByteString data, String detail);

    /** An A$SPECIAL request's turn has come; it must be finished before this returns. */
    void perform(Io special);

    void locked(Io by);

    void unlocked(Session session);

    /** Returns true if the key is a signal character, and has been passed on. */
    boolean signal(int key);

    void warn(String text);

    /** Runs the action, on the actor, after time enough for a healthy unpaced line to take what it was given. */
    void afterGrace(Runnable action);
}
