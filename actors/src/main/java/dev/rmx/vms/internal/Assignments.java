package dev.rmx.vms.internal;

import akka.util.ByteString;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.TerminalMessage;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.internal.core.KeyWatch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The channels of one terminal, with their ASTs and mailboxes. */
final class Assignments {
    private static final class Assignment {
        final Token channel;
        final boolean isRelay;
        final List<Adjustment.EnableAst> asts = new ArrayList<>(0);
        KeyWatch relayed = KeyWatch.NONE;
        boolean allocates = true;
        private @Nullable Mailbox mailbox;

        Assignment(Token channel, boolean isRelay) {
            this.channel = channel;
            this.isRelay = isRelay;
        }

        void disable(AstTrigger trigger) {
            asts.removeIf(ast -> ast.trigger() == trigger
                    || (ast.trigger() instanceof AstTrigger.OutOfBand && trigger instanceof AstTrigger.OutOfBand));
        }

        void tell(DriverNotice notice) {
            channel.ref().tell(notice);
        }
    }

    private final Map<Token, Assignment> all = new LinkedHashMap<>(2);
    private final ObjectActor<?> terminal;
    private KeyWatch watch = KeyWatch.NONE;
    private boolean unsolicitedTold;
    private boolean offline;

    Assignments(ObjectActor<?> terminal) {
        this.terminal = terminal;
    }

    void post(TerminalMessage message, Mailbox mailbox) {
        ByteString name = ByteString.fromString(terminal.token.name()).take(255);
        Segment segment = new Segment(terminal.job.job(), message.name().toLowerCase(Locale.ROOT), 2 + name.size());
        terminal.calls().post(mailbox.send(segment.putWord(0, message.code()).write(2, name)));
    }

    int size() {
        return all.size();
    }

    boolean isAllocated() {
        return all.values().stream().anyMatch(assignment -> assignment.allocates);
    }

    boolean isOffline() {
        return offline;
    }

    KeyWatch watch() {
        return watch;
    }

    void adjust(Token channel, Adjustment adjustment) {
        Assignment known = all.get(channel);
        if (adjustment instanceof Adjustment.Assign assign) {
            all.put(channel, new Assignment(channel, assign.relay()));
            if (offline) {
                channel.ref().tell(new DriverNotice.Offline());
            }
        } else if (known != null) {
            change(known, adjustment);
            rewatch();
        }
    }

    private void change(Assignment assignment, Adjustment adjustment) {
        if (adjustment instanceof Adjustment.EnableAst enable) {
            assignment.disable(enable.trigger());
            assignment.asts.add(enable);
        } else if (adjustment instanceof Adjustment.DisableAst disable) {
            assignment.disable(disable.trigger());
        } else if (adjustment instanceof Adjustment.Associate associate) {
            assignment.mailbox = associate.mailbox();
            unsolicitedTold = false;
        } else if (adjustment instanceof Adjustment.Allocate allocate) {
            assignment.allocates = allocate.allocated();
        } else if (adjustment instanceof Adjustment.Watch relayed) {
            assignment.relayed = relayed.keys();
        } else if (adjustment instanceof Adjustment.Deassign) {
            all.remove(assignment.channel);
        }
    }

    /** Fires the ASTs that wait for this key. */
    void strike(DriverNotice.Struck struck) {
        for (Assignment assignment : all.values()) {
            if (assignment.isRelay) {
                assignment.tell(struck);
            }
            if (struck.interrupt() == AstTrigger.Interrupt.CTRL_C) {
                assignment.relayed = assignment.relayed.withoutCtrlC();
            }
            fire(
                    assignment,
                    trigger -> trigger instanceof AstTrigger.OutOfBand keys
                            ? struck.interrupt() == null && watchOf(keys).isOutOfBand(struck.key())
                            : trigger == struck.interrupt(),
                    struck.key(),
                    VmsStatus.NORMAL);
        }
        rewatch();
    }

    void hangUp(boolean toMailboxes) {
        for (Assignment assignment : all.values()) {
            fire(assignment, trigger -> trigger != AstTrigger.Interrupt.CTRL_C, 0, VmsStatus.HANGUP);
            if (assignment.isRelay) {
                assignment.tell(new DriverNotice.HungUp());
            } else if (toMailboxes && assignment.mailbox != null) {
                post(TerminalMessage.HANGUP, assignment.mailbox);
            }
        }
        unsolicitedTold = false;
    }

    /** Tells the mailboxes of a key that no read wanted, once between one read and the next. */
    void unsolicited() {
        if (unsolicitedTold || all.isEmpty()) {
            return;
        }
        unsolicitedTold = true;
        for (Assignment assignment : all.values()) {
            if (assignment.isRelay) {
                assignment.tell(new DriverNotice.Unsolicited());
            } else if (assignment.mailbox != null) {
                post(TerminalMessage.UNSOLICITED, assignment.mailbox);
            }
        }
    }

    void rearmUnsolicited() {
        unsolicitedTold = false;
    }

    void goOffline() {
        if (!offline) {
            offline = true;
            all.values().forEach(assignment -> assignment.tell(new DriverNotice.Offline()));
        }
    }

    private static void fire(Assignment assignment, Predicate<AstTrigger> due, int key, VmsStatus status) {
        for (Adjustment.EnableAst ast : List.copyOf(assignment.asts)) {
            if (due.test(ast.trigger())) {
                assignment.tell(new DriverNotice.Fired(ast, key, status));
                if (ast.trigger() instanceof AstTrigger.Interrupt) {
                    assignment.disable(ast.trigger());
                }
            }
        }
    }

    private static KeyWatch watchOf(AstTrigger.OutOfBand trigger) {
        return KeyWatch.of(trigger.keys(), trigger.include(), trigger.abort());
    }

    private void rewatch() {
        watch = KeyWatch.NONE;
        for (Assignment assignment : all.values()) {
            watch = watch.plus(assignment.relayed);
            for (Adjustment.EnableAst ast : assignment.asts) {
                if (ast.trigger() instanceof AstTrigger.OutOfBand keys) {
                    watch = watch.plus(watchOf(keys));
                } else if (ast.trigger() == AstTrigger.Interrupt.CTRL_C) {
                    watch = watch.plus(KeyWatch.CTRL_C);
                }
            }
        }
    }
}
