package dev.rmx.scenario;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A random program over three bits, as a scenario and as a state machine whose tasks really spin. */
final class SpinningModel {
    private static final String VARIABLES = "xyz";
    private static final int TASKS = 3;

    /** A state has the bits, then each task's next instruction, then whether the sleepers have woken. */
    private static final int PLACES = VARIABLES.length();

    private static final int WOKEN = PLACES + TASKS;

    /** An instruction is one step: it may change the bits, and gives the next instruction. */
    private final List<List<ToIntFunction<List<Integer>>>> tasks = new ArrayList<>();

    private final Set<Integer> sleepers = new HashSet<>();
    private final StringBuilder text = new StringBuilder("variable x = 0\nvariable y = 0\nvariable z = 0\n");
    private final Random random;

    SpinningModel(Random random) {
        this.random = random;
        for (int task = 0; task < TASKS; task++) {
            text.append("task t").append(task).append('\n');
            if (task > 0 && random.nextInt(4) > 0) {
                sleepers.add(task);
                text.append("sleep 1s\n");
            }
            List<ToIntFunction<List<Integer>>> code = new ArrayList<>();
            if (task == 0 || random.nextInt(4) == 0) {
                addLoop(code);
            }
            IntStream.range(0, random.nextInt(4) == 0 ? 1 : 2).forEach(i -> addWrite(code, mostly(i)));
            tasks.add(code);
            text.append("end\n");
        }
        text.append("start t0 t1 t2\njoin\n");
    }

    String scenario() {
        return text.toString();
    }

    /** Loops and writers tend to take the variables in one order, so that they meet. */
    private int mostly(int variable) {
        return random.nextInt(4) == 0 ? random.nextInt(3) : variable;
    }

    private void addWrite(List<ToIntFunction<List<Integer>>> code, int variable) {
        int value = random.nextInt(4) == 0 ? 0 : 1;
        int next = code.size() + 1;
        text.append("set %c = %d\n".formatted(VARIABLES.charAt(variable), value));
        code.add(state -> {
            state.set(variable, value);
            return next;
        });
    }

    private void addLoop(List<ToIntFunction<List<Integer>>> code) {
        int a = mostly(0);
        int b = (a + (random.nextInt(4) == 0 ? 2 : 1)) % 3;
        // Mostly an old value and then a new one, which only a look torn by two writes may find.
        int first = random.nextInt(4) == 0 ? 1 : 0;
        int second = random.nextInt(4) == 0 ? 0 : 1;
        String left = VARIABLES.charAt(a) + " == " + first;
        String right = VARIABLES.charAt(b) + " == " + second;
        switch (random.nextInt(5)) {
            case 0 -> {
                text.append("wait-until %s and %s\n".formatted(left, right));
                code.add(state -> state.get(a) == first && state.get(b) == second ? 1 : 0);
            }
            case 1 -> {
                text.append("let old = 1\nwhile old == 1\natomic\nlet old = x\nset x = 1\nend\nend\n");
                code.add(state -> state.set(0, 1) == 1 ? 0 : 1);
            }
            case 2 -> {
                text.append("while %s and %s\nend\n".formatted(left, right));
                code.add(state -> state.get(a) == first ? 1 : 2);
                code.add(state -> state.get(b) == second ? 0 : 2);
            }
            default -> {
                text.append("while not (%s and %s)\nend\n".formatted(left, right));
                code.add(state -> state.get(a) == first ? 1 : 0);
                code.add(state -> state.get(b) == second ? 2 : 0);
            }
        }
    }

    /** Every final state that some order of steps reaches, marked "stuck" if a task spins for ever in it. */
    Set<String> outcomes() {
        Set<String> outcomes = new TreeSet<>();
        Set<List<Integer>> seen = new HashSet<>();
        ArrayDeque<List<Integer>> open = new ArrayDeque<>(List.of(List.of(0, 0, 0, 0, 0, 0, 0)));
        while (!open.isEmpty()) {
            List<Integer> state = open.remove();
            if (!seen.add(state)) {
                continue;
            }
            List<Integer> running = IntStream.range(0, TASKS)
                    .filter(task -> state.get(PLACES + task) < tasks.get(task).size())
                    .filter(task -> state.get(WOKEN) == 1 || !sleepers.contains(task))
                    .boxed()
                    .toList();
            running.forEach(task -> open.add(step(state, task)));
            boolean isAtRest = running.stream()
                    .allMatch(task -> step(state, task).equals(state)
                            || step(step(state, task), task).equals(state));
            if (isAtRest && state.get(WOKEN) == 0) {
                List<Integer> later = new ArrayList<>(state);
                later.set(WOKEN, 1);
                open.add(later);
            } else if (isAtRest) {
                outcomes.add((running.isEmpty() ? "" : "stuck ")
                        + "x=%d y=%d z=%d".formatted(state.get(0), state.get(1), state.get(2)));
            }
        }
        return outcomes;
    }

    private List<Integer> step(List<Integer> state, int task) {
        List<Integer> next = new ArrayList<>(state);
        int place = state.get(PLACES + task);
        if (place < tasks.get(task).size()) {
            next.set(PLACES + task, tasks.get(task).get(place).applyAsInt(next));
        }
        return next;
    }
}
