package dev.rmx.lab.internal.schedule;

import dev.rmx.lab.internal.schedule.Step.Category;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns the lines of format 1 into steps, one for one. That format lists every delivery by its class's name, the
 * runtime's own among them, and does not say whose an actor is. The names here are those of the release that wrote it.
 */
final class Format1 {
    /** A file held no more lines than this; its run went on with the oldest message first. */
    static final int LONGEST = 200_000;

    private static final String GATEWAY = "rmx-ask";
    private static final String NOTICE = "notice";

    /** The calls that the runtime made for itself. */
    private static final Set<String> INNER_CALLS = Set.of(
            "Claim",
            "Compute",
            "Confirm",
            "Count",
            "Create",
            "Enrol",
            "Join",
            "Leave",
            "Move",
            "Raise",
            "Recall",
            "Release",
            "Restore",
            "Seal",
            "Start",
            "Submit",
            "Transput",
            "DetachIfUnused");

    /** The calls that programs made, whose classes were not part of the API. */
    private static final Set<String> UNNAMED_CALLS = Set.of(
            "Adjust",
            "AttachFile",
            "AwaitAst",
            "Cancel",
            "Close",
            "CreateTerminal",
            "Deassign",
            "Deliver",
            "DetachDevice",
            "Exchange",
            "GetAttributes",
            "InstallHandler",
            "Lock",
            "Open",
            "Qio",
            "Qiow",
            "Read",
            "ReadBytes",
            "Responding",
            "SendMessage",
            "SetAttributes",
            "SetSignal",
            "StartTogether",
            "Synch",
            "Unlock",
            "UseFile",
            "WaitAnswer",
            "WaitIo",
            "Write");

    /** The runtime's actors, tasks among them. */
    private final Set<String> objects = new HashSet<>(Set.of("root"));

    private final Set<String> tasks = new HashSet<>();

    /** Who has asked the gateway for a call that has not arrived, and who has answered one whose callback has not run. */
    private final ArrayDeque<String> askers = new ArrayDeque<>();

    private final List<String> answerers = new ArrayList<>();

    private Format1(List<Step> lines) {
        Set<String> receivers = new HashSet<>();
        for (Step line : lines) {
            boolean isNotice = line.what().equals(NOTICE);
            if (isNotice) {
                objects.add(line.receiver());
            }
            if (line.what().startsWith("E$")) {
                objects.add(line.sender());
            }
            // A task is started by its job, or else by a notice to itself.
            boolean isFirst = receivers.add(line.receiver());
            if ((line.what().equals("Start") && line.sender().equals("root"))
                    || (isFirst && isNotice && line.sender().equals(line.receiver()))
                    || line.receiver().endsWith(":")) {
                tasks.add(line.receiver());
            }
        }
        objects.addAll(tasks);
    }

    static List<Step> migrate(List<Step> lines) {
        Format1 migration = new Format1(lines);
        List<Step> steps = new ArrayList<>();
        lines.forEach(line -> steps.add(migration.migrate(line)));
        return steps;
    }

    private Step migrate(Step line) {
        String what = what(line);
        Category category = what.equals(Step.JUMP)
                ? Category.DISTURBANCE
                : isRequired(line, what) ? Category.DELIVERY : Category.HINT;
        return withoutGateway(
                new Step(category, name(line.receiver()), name(line.sender()), what, line.number()), line.what());
    }

    /**
     * One actor made every future's call, and ran a callback for each answer. Now whoever asks makes the call, and its
     * object starts the callback. Calls to different objects may have overtaken each other, so the asker is a guess.
     */
    private Step withoutGateway(Step step, String message) {
        if (step.receiver().equals(GATEWAY) && message.equals("Ask")) {
            askers.add(step.sender());
        } else if (step.receiver().equals(GATEWAY) && message.startsWith("E$")) {
            answerers.add(step.sender());
        } else if (step.sender().equals(GATEWAY)
                && step.what().equals(Step.CALLBACK)
                && step.number() < answerers.size()) {
            String answerer = answerers.remove(step.number());
            int rank = Collections.frequency(answerers.subList(0, step.number()), answerer);
            return new Step(step.category(), step.receiver(), answerer, step.what(), rank);
        } else if (step.sender().equals(GATEWAY) && !step.what().equals(Step.STOP) && !message.equals("Withdraw")) {
            String asker = askers.isEmpty() ? Step.FUTURE : askers.remove();
            return new Step(step.category(), step.receiver(), Step.PROBABLY + asker, step.what(), 0);
        }
        return step;
    }

    private String what(Step line) {
        String what = line.what();
        if (line.receiver().equals("clock") && line.sender().equals("clock")) {
            return Step.JUMP;
        } else if (line.receiver().matches("(.*/)?timer") && what.equals("Timer")) {
            return Step.TIMER;
        } else if (line.receiver().startsWith(GATEWAY) && !what.equals("Terminate")) {
            return Step.OTHER;
        }
        return objects.contains(line.receiver()) || what.equals("Terminate") ? asTheRuntimes(what) : what;
    }

    private static String asTheRuntimes(String what) {
        if (what.equals("Terminate")) {
            return Step.STOP;
        } else if (what.equals(NOTICE) || what.equals("Terminated")) {
            return Step.OTHER;
        }
        return INNER_CALLS.contains(what) || UNNAMED_CALLS.contains(what) ? Step.REQUEST : what;
    }

    /** How a message of the program's reads if its type has a name of ours, and its actor was taken for one of ours. */
    static Step asMistaken(Step step) {
        return new Step(step.category(), step.receiver(), step.sender(), asTheRuntimes(step.what()), step.number());
    }

    private boolean isRequired(Step line, String what) {
        if (Set.of(Step.TIMER, Step.CALLBACK, Step.OTHER).contains(what)
                || what.startsWith("E$")
                || line.receiver().startsWith(GATEWAY)
                || line.receiver().endsWith(":")) {
            return false;
        } else if (!objects.contains(line.receiver())) {
            return true;
        }
        return (tasks.contains(line.sender()) || !objects.contains(line.sender()))
                && !what.equals(Step.STOP)
                && !INNER_CALLS.contains(line.what())
                && StepNames.isWritten(line.receiver(), line.sender(), what);
    }

    private String name(String old) {
        int line = old.lastIndexOf("/line");
        boolean isLine = line > 0 && objects.contains(old.substring(0, line));
        return StepNames.stable(isLine ? old.replace("/line", "/*") : old);
    }
}
