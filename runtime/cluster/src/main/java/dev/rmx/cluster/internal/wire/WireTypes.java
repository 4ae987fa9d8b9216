package dev.rmx.cluster.internal.wire;

import static dev.rmx.cluster.internal.wire.WireType.ANY_NUMBER;
import static dev.rmx.cluster.internal.wire.WireType.ofEnum;
import static dev.rmx.cluster.internal.wire.WireType.ofRecord;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import akka.util.ByteString;
import dev.rmx.handler.Handler;
import dev.rmx.handler.internal.ConnectionActor.HandlerConnection;
import dev.rmx.handler.internal.HandlerParts;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.base.DeletionMarks;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.rc3600.Rc3600Process;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.LogicalDevice;
import dev.rmx.tsc.OpenMode;
import dev.rmx.tsc.Sharing;
import dev.rmx.tsc.TerminalAttributes;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.Opening;
import dev.rmx.tsc.internal.TscCalls;
import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsTerminal;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The closed list of what can travel. Members of different releases share a cluster, so a code keeps its meaning for
 * good, and a type's fields change only by new ones at the end.
 */
final class WireTypes {
    static final int INVOKE = 10;
    static final int WITHDRAW = 11;
    static final int MOVE = 12;
    static final int ANSWERED = 13;

    /** A token of a kind that has no calls of its own here, such as the processor's. */
    public record OtherToken(ActorRef<Command> ref, String name, ObjectType type) implements Token {}

    /** A segment in a snapshot, which leaves its bytes behind. */
    record SegmentOutline(Segment segment) {}

    private final Map<Integer, WireType<?>> byCode = new HashMap<>();
    private final Map<Class<?>, WireType<?>> byClass = new HashMap<>();
    private final Map<String, Class<?>> classes = new ConcurrentHashMap<>();
    private final ActorSystem<?> system;

    WireTypes(ActorSystem<?> system, Addresses addresses, Job root) {
        this.system = system;
        addBasics(addresses);
        addMessages();
        addTokens(root);
        addValues();
        addNucleusCalls();
        addTerminalCalls();
    }

    Set<Integer> codes() {
        return byCode.keySet();
    }

    WireType<?> withCode(int code) {
        WireType<?> type = byCode.get(code);
        if (type == null) {
            throw new WireException(Status.SUPPORT, "a member runs a release that does not know wire type " + code);
        }
        return type;
    }

    /** Null for what is not on the list. */
    @Nullable
    WireType<?> of(Object value) {
        WireType<?> exact = byClass.get(value.getClass());
        if (exact != null) {
            return exact;
        }
        for (Class<?> kind : List.of(ActorRef.class, Done.class, List.class, Map.class, Token.class)) {
            if (kind.isInstance(value)) {
                return byClass.get(kind);
            }
        }
        return null;
    }

    private void addBasics(Addresses addresses) {
        add(1, List.class, ANY_NUMBER, list -> (List<?>) list, fields -> List.copyOf(fields.all()));
        add(2, Map.class, ANY_NUMBER, WireTypes::keysAndValues, WireTypes::map);
        add(3, Done.class, 0, done -> List.of(), fields -> Done.done());
        add(
                4,
                Optional.class,
                1,
                value -> Collections.singletonList(((Optional<?>) value).orElse(null)),
                fields -> Optional.ofNullable(fields.orNull(0)));
        add(
                5,
                OptionalInt.class,
                ANY_NUMBER,
                value -> value.stream().boxed().toList(),
                fields -> fields.all().isEmpty() ? OptionalInt.empty() : OptionalInt.of(fields.<Integer>get(0)));
        add(6, ActorRef.class, 1, actor -> List.of(addresses.write(actor)), fields -> addresses.read(fields.get(0)));
        add(
                7,
                Class.class,
                1,
                type -> List.of(type.getName()),
                fields -> classes.computeIfAbsent(fields.get(0), this::findClass));
        add(
                8,
                UserObject.class,
                4,
                object -> object.fields(serialization()),
                fields -> UserObject.read(
                        serialization(), fields.get(0), fields.<Integer>get(1), fields.get(2), fields.get(3)));
    }

    private void addMessages() {
        addRecords(
                INVOKE,
                LinkMessage.Invoke.class,
                LinkMessage.Withdraw.class,
                LinkMessage.Move.class,
                LinkMessage.Answered.class,
                LinkMessage.Seen.class,
                LinkMessage.GiveBack.class,
                LinkMessage.CallerStopped.class);
        addRecords(
                20,
                LockMessage.Recover.class,
                LockMessage.Report.class,
                LockMessage.Claimed.class,
                LockMessage.Superseded.class,
                LockMessage.Acquire.class,
                LockMessage.Queued.class,
                LockMessage.Granted.class,
                LockMessage.Release.class,
                LockMessage.Released.class);
        addRecords(39, Frame.class);
    }

    private void addTokens(Job root) {
        addRecords(40, Job.class, Task.class, Mailbox.class, Semaphore.class, Region.class);
        addRecords(
                45,
                TscTerminal.class,
                TscConnection.class,
                LogicalDevice.class,
                DeviceConnection.class,
                VmsTerminal.class,
                VmsChannel.class,
                Rc3600Terminal.class,
                Rc3600Process.class,
                HandlerConnection.class);
        Constructor<Handler> handler = WireType.constructor(
                Handler.class,
                ActorRef.class,
                String.class,
                Job.class,
                Mailbox.class,
                Mailbox.class,
                HandlerParts.class);
        add(
                54,
                Handler.class,
                5,
                token -> Arrays.asList(
                        token.ref(),
                        token.name(),
                        token.delete().target(),
                        token.input().orElse(null),
                        token.output()),
                fields -> WireType.construct(handler, Arrays.copyOf(fields.all().toArray(), 6)));
        add(
                55,
                Token.class,
                3,
                token -> List.of(token.ref(), token.name(), token.type()),
                fields -> new OtherToken(fields.get(0), fields.get(1), fields.get(2)));
        add(
                56,
                Segment.class,
                3,
                segment -> List.of(segment.name(), segment.read(0, segment.size()), segment.isDeleted()),
                fields -> copyOfSegment(root, fields));
        add(
                57,
                SegmentOutline.class,
                2,
                outline -> List.of(outline.segment().name(), outline.segment().size()),
                fields -> new Segment(root, fields.get(0), fields.<Integer>get(1)));
        add(
                58,
                TypedMailbox.class,
                2,
                view -> List.of(view.mailbox(), view.type()),
                fields -> fields.<Mailbox>get(0).of(fields.<Class<?>>get(1)));
    }

    private void addValues() {
        add(ofEnum(70, Status.class));
        add(ofEnum(71, ObjectType.class));
        add(ofEnum(72, Queueing.class));
        add(ofEnum(73, OpenMode.class));
        add(ofEnum(74, Sharing.class));
        addRecords(
                75,
                TimeLimit.class,
                JobLimits.class,
                Message.class,
                Snapshot.class,
                ObjectState.Waiter.class,
                Opening.class,
                TerminalAttributes.class);
        add(
                82,
                ObjectState.class,
                4,
                state -> Arrays.asList(
                        state.token() instanceof Segment segment ? new SegmentOutline(segment) : state.token(),
                        state.facts(),
                        state.holder(),
                        state.waiters()),
                fields -> new ObjectState(fields.get(0), fields.get(1), fields.orNull(2), fields.get(3)));
        // Answers go back through the link, so a caller's address for them stays at home.
        add(
                83,
                Caller.class,
                4,
                caller -> List.of(caller.name(), caller.priority(), caller.actor(), caller.isTask()),
                fields -> new Caller(
                        fields.get(0),
                        fields.<Integer>get(1),
                        fields.get(2),
                        system.ignoreRef(),
                        fields.<Boolean>get(3)));
    }

    private void addNucleusCalls() {
        addRecords(
                100,
                Token.Delete.class,
                Token.DisableDeletion.class,
                Token.EnableDeletion.class,
                Token.GetType.class,
                Token.Inspect.class);
        addRecords(
                110,
                Job.CreateMailbox.class,
                Job.CreateSemaphore.class,
                Job.CreateRegion.class,
                Job.CreateSegment.class,
                Job.CreateJob.class,
                Job.Catalog.class,
                Job.Uncatalog.class,
                Job.Lookup.class,
                Job.Offspring.class,
                Job.TakeSnapshot.class);
        addRecords(
                130,
                Mailbox.Send.class,
                Mailbox.Receive.class,
                Mailbox.SendWhenRoom.class,
                Mailbox.Close.class,
                TypedMailbox.Receive.class);
        add(
                135,
                TypedMailbox.Send.class,
                3,
                send -> Arrays.asList(send.target(), UserObject.wrap(send.object()), send.limit()),
                fields -> new TypedMailbox.Send(fields.get(0), fields.get(1), fields.orNull(2)));
        addRecords(140, Semaphore.SendUnits.class, Semaphore.ReceiveUnits.class);
        addRecords(
                150,
                Region.ReceiveControl.class,
                Region.ReceiveControlWithin.class,
                Region.AcceptControl.class,
                Region.SendControl.class);
        addRecords(
                160,
                Task.Suspend.class,
                Task.Resume.class,
                Task.GetPriority.class,
                Task.SetPriority.class,
                Task.AwaitEnd.class,
                InternalCall.Raise.class);
    }

    private void addTerminalCalls() {
        addRecords(
                170,
                Terminal.Type.class,
                Terminal.Signals.class,
                Terminal.DropLine.class,
                Terminal.Drain.class,
                Connection.Print.class,
                Connection.ReadLine.class,
                RemoteConnection.Connect.class);
        add(
                177,
                InternalCall.Create.class,
                4,
                WireTypes::connectionFields,
                fields -> RemoteConnection.connect(fields.get(0), fields.orNull(1), fields.get(2), fields.get(3)));
        addRecords(
                180,
                TscCalls.Open.class,
                TscCalls.Close.class,
                TscCalls.ReadBytes.class,
                TscCalls.Write.class,
                TscCalls.Lock.class,
                TscCalls.Unlock.class,
                TscCalls.GetAttributes.class,
                TscCalls.SetAttributes.class,
                TscCalls.SetSignal.class,
                TscCalls.Responding.class,
                TscCalls.WaitIo.class);
    }

    /** Gives the records this code and those that follow it, so a new one goes last. */
    private void addRecords(int firstCode, Class<?>... records) {
        for (int i = 0; i < records.length; i++) {
            add(ofRecord(firstCode + i, records[i].asSubclass(Record.class)));
        }
    }

    private <T> void add(
            int code, Class<T> type, int arity, Function<T, List<?>> fields, Function<WireType.Fields, Object> build) {
        add(new WireType<>(code, type, arity, fields, build));
    }

    private void add(WireType<?> type) {
        if (byCode.put(type.code(), type) != null) {
            throw new IllegalStateException("two wire types have the code " + type.code());
        }
        byClass.put(type.type(), type);
    }

    private Serialization serialization() {
        return SerializationExtension.get(system);
    }

    /** A class is only compared with what a mailbox holds, so it is not initialised. */
    private Class<?> findClass(String name) {
        try {
            return Class.forName(name, false, system.dynamicAccess().classLoader());
        } catch (ClassNotFoundException | LinkageError missing) {
            throw new WireException(Status.TYPE, "a member does not have the class " + name);
        }
    }

    private static List<?> keysAndValues(Map<?, ?> map) {
        return map.entrySet().stream()
                .flatMap(entry -> Stream.<Object>of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Map<Object, Object> map(WireType.Fields fields) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < fields.all().size(); i += 2) {
            map.put(fields.get(i), fields.get(i + 1));
        }
        return map;
    }

    private static Segment copyOfSegment(Job root, WireType.Fields fields) {
        ByteString bytes = fields.get(1);
        Segment copy = new Segment(root, fields.get(0), bytes.size()).write(0, bytes);
        if (fields.<Boolean>get(2)) {
            DeletionMarks.set(copy);
        }
        return copy;
    }

    /** Of the objects that drivers make, only a connection can be asked for from afar: the rest need a device. */
    private static List<?> connectionFields(InternalCall.Create<?> create) {
        if (!(create.blueprint() instanceof RemoteConnection.Plan<?> plan)) {
            throw WireException.cannotTravel("a device, or what a driver builds on one,");
        }
        return Arrays.asList(plan.terminal(), plan.options(), create.target(), create.name());
    }
}
