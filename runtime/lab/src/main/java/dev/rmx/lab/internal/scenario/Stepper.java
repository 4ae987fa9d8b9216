package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.object.Notice;

/** Lets the script take a task through its statements one at a time, with a rest after each. */
final class Stepper {
    /** Tells the task that it may go on to its next statement. */
    record Next() implements Notice {}

    private final Task task;
    private boolean isOn;
    private boolean isPaused;
    private boolean mayGoOn;

    Stepper(Task task) {
        this.task = task;
    }

    synchronized void turnOn() {
        isOn = true;
        mayGoOn = false;
    }

    synchronized void turnOff() {
        isOn = false;
    }

    /** For the task, before each statement. If it must pause, a {@link Next} will tell it when to go on. */
    synchronized boolean pauses() {
        isPaused = isOn && !mayGoOn;
        mayGoOn = false;
        return isPaused;
    }

    /** Returns false if the task is not paused. */
    boolean step() {
        synchronized (this) {
            if (!isPaused) {
                return false;
            }
            isPaused = false;
            mayGoOn = true;
        }
        task.ref().tell(new Next());
        return true;
    }
}
