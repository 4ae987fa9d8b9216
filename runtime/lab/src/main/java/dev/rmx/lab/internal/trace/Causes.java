package dev.rmx.lab.internal.trace;

import dev.rmx.lab.internal.sim.Footprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Which chosen steps of a run led to which. A step follows from the one that sent its message, and from the last that
 * changed anything it used, its own actor first of all.
 */
public final class Causes {
    /** @param after the steps that it follows from */
    private record Step(String owner, int firstRow, List<Integer> after) {}

    private record Undelivered(String receiver, int cause) {}

    private final Map<Integer, Undelivered> undelivered = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Long, Integer> lastChange = new HashMap<>();

    /** Steps whose effects the script can see: a note, output, a result, or a message to the script. */
    private final BitSet visible = new BitSet();

    /** Faults, dead letters and the like, which a reader should see even if nothing follows from them. */
    private final BitSet remarkable = new BitSet();

    private final Map<Integer, Integer> stepOfRow = new HashMap<>();
    private boolean isInStep;
    private boolean isCutShort;
    private int lastHeardByScript = -1;
    private int failing = -1;

    /** @param cause the step that sent the message, or -1 for the script */
    void begin(String owner, int cause, boolean isHeardByScript, int row) {
        if (steps.size() == Timeline.MOST_ROWS) {
            cutShort();
            return;
        }
        int sender = cause < 0 ? lastHeardByScript : cause;
        steps.add(new Step(owner, row, sender < 0 ? new ArrayList<>() : new ArrayList<>(List.of(sender))));
        isInStep = true;
        if (isHeardByScript) {
            if (lastHeardByScript >= 0) {
                steps.get(steps.size() - 1).after().add(lastHeardByScript);
            }
            lastHeardByScript = steps.size() - 1;
            markVisible();
        }
    }

    /** @param hasFailed whether a checker has by now found fault with the run */
    void end(Footprint used, boolean hasFailed, int rows) {
        if (!isInStep) {
            return;
        }
        int step = steps.size() - 1;
        for (int i = 0; i < used.size(); i++) {
            Integer last = used.writes(i) ? lastChange.put(used.resource(i), step) : lastChange.get(used.resource(i));
            if (last != null && last != step) {
                steps.get(step).after().add(last);
            }
        }
        failing = failing < 0 && hasFailed ? step : failing;
        for (int row = steps.get(step).firstRow(); row < rows; row++) {
            stepOfRow.put(row, step);
        }
        isInStep = false;
    }

    /** This row tells of a message that was still on its way at the failure. */
    void undelivered(int row, String receiver, int cause) {
        undelivered.put(row, new Undelivered(receiver, cause));
    }

    /** The run goes on past what is kept, so what led to its end is not known. */
    void cutShort() {
        isCutShort = true;
    }

    void markVisible() {
        if (isInStep) {
            visible.set(steps.size() - 1);
        }
    }

    void markRemarkable() {
        if (isInStep) {
            remarkable.set(steps.size() - 1);
        }
    }

    /**
     * The script's rows, and those of the steps that led to the failure: the past of the step that failed, or of all
     * that a failing script could see. Actors may share memory, so whoever is no bystander keeps its steps too.
     *
     * @param isBystander whether it makes no difference to the failure when this task or actor runs
     */
    public IntPredicate rowsThatLedToTheFailure(Predicate<String> isBystander) {
        int end = failing < 0 ? steps.size() : failing + 1;
        BitSet kept = new BitSet();
        for (int i = 0; i < end; i++) {
            boolean isSeen = failing < 0 ? visible.get(i) : i == failing;
            kept.set(i, isSeen || !isBystander.test(steps.get(i).owner()));
        }
        if (kept.isEmpty() || (isCutShort && failing < 0)) {
            return row -> true;
        }
        kept.or(remarkable.get(0, end));
        for (int i = kept.length() - 1; i >= 0; i = kept.previousSetBit(i - 1)) {
            steps.get(i).after().forEach(kept::set);
        }
        int lastOfScript = failing < 0 ? Integer.MAX_VALUE : steps.get(failing).firstRow();
        Set<String> shown = kept.stream().mapToObj(i -> steps.get(i).owner()).collect(Collectors.toSet());
        return row -> {
            Undelivered late = undelivered.get(row);
            if (late != null) {
                return shown.contains(late.receiver()) && (late.cause() < 0 || kept.get(late.cause()));
            }
            Integer step = stepOfRow.get(row);
            return step == null ? row < lastOfScript : kept.get(step);
        };
    }
}
