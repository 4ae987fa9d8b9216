package dev.rmx.lab.internal.scenario.variable;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Props;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Answers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The variables of one run, and who waits for them to change. On real threads their actors come here at once, so it is
 * synchronized; it sends nothing while it holds the lock, since a send may run the receiver on the same thread.
 */
public final class Memory {
    /** Hears of each step that changed variables, before any other step can change more. */
    public interface Listener {
        /** @param names without their indices */
        void onChange(Set<String> names, Store store);
    }

    private static final class Cell {
        final Variable token;
        final String declaredName;
        long value;
        long version;

        Cell(Variable token, String declaredName, long value) {
            this.token = token;
            this.declaredName = declaredName;
            this.value = value;
        }
    }

    /** Woken after a change to one of its variables, if it is then ready. A look may read others each time. */
    private static final class Waiter {
        final Object key;
        final Predicate<Store> isReady;
        final Runnable wake;
        final Set<String> variables = new HashSet<>();

        Waiter(Object key, List<AccessLog.Entry> read, Predicate<Store> isReady, Runnable wake) {
            this.key = key;
            this.isReady = isReady;
            this.wake = wake;
            read.forEach(entry -> variables.add(entry.variable()));
        }
    }

    /** The real values, with a log of their use. */
    private final class LoggedStore implements Store {
        final List<AccessLog.Entry> entries = new ArrayList<>(2);

        @Override
        public long read(String variable) {
            Cell cell = toRead(variable);
            entries.add(new AccessLog.Entry(variable, cell.version, cell.value, cell.value, false));
            return cell.value;
        }

        @Override
        public void write(String variable, long value) {
            stage.touch(resource(variable));
            Cell cell = cell(variable);
            entries.add(new AccessLog.Entry(variable, cell.version, cell.value, value, true));
            cell.version += cell.value == value ? 0 : 1;
            cell.value = value;
        }
    }

    private final Stage stage;
    private final @Nullable Observer observer;
    private final Listener listener;
    private final Map<String, Cell> cells = new LinkedHashMap<>();
    private final List<Waiter> waiters = new ArrayList<>();

    /** For looks that are no step, and so order nothing. */
    private final Store unlogged = new Store() {
        @Override
        public long read(String variable) {
            return cell(variable).value;
        }

        @Override
        public void write(String variable, long value) {
            throw new IllegalStateException("a look wrote " + variable);
        }
    };

    public Memory(Stage stage, Listener listener) {
        this.stage = stage;
        this.observer = stage.kernel().observer();
        this.listener = listener;
    }

    /** For the script alone. */
    public void declare(String declaredName, String name, long initial) {
        Variable token = new Variable(
                stage.spawn(VariableActor.create(name, initial, this), "variable-" + cells.size(), Props.empty()),
                name);
        synchronized (this) {
            cells.put(name, new Cell(token, declaredName, initial));
        }
    }

    public synchronized Variable variable(String name) {
        return cell(name).token;
    }

    /** Reads variables all at one moment, without taking a step. */
    public synchronized void look(Consumer<Store> reader) {
        reader.accept(unlogged);
    }

    public synchronized long peek(String name) {
        return cell(name).value;
    }

    /** Such as "n=2 flag[1]=0"; empty if there are no variables. */
    public synchronized String describe() {
        return cells.values().stream()
                .map(cell -> cell.token.name() + "=" + cell.value)
                .collect(Collectors.joining(" "));
    }

    /** The variables' values in an outcome, which has what {@link #describe} gave as its last part. */
    public static Map<String, Long> valuesIn(String outcome) {
        Map<String, Long> values = new LinkedHashMap<>();
        for (String word :
                outcome.substring(outcome.lastIndexOf(';') + 1).strip().split(" ", -1)) {
            if (!word.matches("[^=\"]+=-?\\d+")) {
                return Map.of();
            }
            values.put(word.substring(0, word.indexOf('=')), Long.valueOf(word.substring(word.indexOf('=') + 1)));
        }
        return values;
    }

    private Cell cell(String name) {
        return requireNonNull(cells.get(name));
    }

    private Cell toRead(String name) {
        stage.touchToRead(resource(name));
        return cell(name);
    }

    private static String resource(String name) {
        return "variable " + name;
    }

    void perform(Request request, Access access) {
        // The step conflicts with others through the variables that it uses, and not through the actor.
        stage.leftUnchanged();
        List<Runnable> sends = new ArrayList<>(1);
        synchronized (this) {
            LoggedStore store = new LoggedStore();
            AccessLog log = new AccessLog(store.entries, access.applyTo(store));
            if (log.done()) {
                report(new Event.Answered(access.target(), request, Status.OK, log));
                sends.add(() -> Answers.send(request, Status.OK, log, ""));
                noticeChanges(store.entries, sends);
            } else {
                report(new Event.Queued(
                        access.target(), request, request.caller().priority()));
                waiters.add(new Waiter(request, store.entries, access::applyTo, () -> answer(request, Status.OK, log)));
            }
        }
        sends.forEach(Runnable::run);
    }

    private void noticeChanges(List<AccessLog.Entry> entries, List<Runnable> sends) {
        Set<String> changed = entries.stream()
                .filter(AccessLog.Entry::changes)
                .map(AccessLog.Entry::variable)
                .collect(Collectors.toSet());
        if (changed.isEmpty()) {
            return;
        }
        listener.onChange(changed.stream().map(name -> cell(name).declaredName).collect(Collectors.toSet()), unlogged);
        for (Iterator<Waiter> each = waiters.iterator(); each.hasNext(); ) {
            Waiter waiter = each.next();
            if (!Collections.disjoint(waiter.variables, changed) && isReady(waiter)) {
                each.remove();
                sends.add(waiter.wake);
            }
        }
    }

    private boolean isReady(Waiter waiter) {
        LoggedStore store = new LoggedStore();
        boolean ready = waiter.isReady.test(store);
        store.entries.forEach(entry -> waiter.variables.add(entry.variable()));
        // A write to any of them might have been the one to wake it, so their order matters.
        waiter.variables.forEach(this::toRead);
        return ready;
    }

    /** Whether none of these variables has changed since these accesses. */
    public synchronized boolean isUnchanged(List<AccessLog.Entry> entries) {
        return entries.stream().allMatch(entry -> toRead(entry.variable()).version == entry.version());
    }

    /** Asks to be woken at the next change to any of these variables; false if one has changed already. */
    public synchronized boolean awaitChange(Object key, List<AccessLog.Entry> entries, Runnable wake) {
        return isUnchanged(entries) && waiters.add(new Waiter(key, entries, store -> true, wake));
    }

    /** Ends the wait that has this request or key; false if it is over. */
    public synchronized boolean withdraw(Object key) {
        for (Waiter waiter : waiters) {
            if (waiter.key.equals(key)) {
                waiter.variables.forEach(this::toRead);
                return waiters.remove(waiter);
            }
        }
        return false;
    }

    void answer(Request request, Status status, @Nullable Object value) {
        report(new Event.Answered(request.call().target(), request, status, value));
        Answers.send(request, status, value, "");
    }

    void report(Event event) {
        if (observer != null) {
            observer.on(event);
        }
    }
}
