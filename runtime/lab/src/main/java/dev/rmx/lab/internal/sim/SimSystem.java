package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.ActorSystemImpl;
import akka.actor.AllDeadLetters;
import akka.actor.LocalActorRefProvider;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.adapter.ActorSystemAdapter;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.Config;
import dev.rmx.nucleus.internal.live.DeadLetterResponder;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import scala.runtime.BoxedUnit;

/**
 * One simulated actor system. After a run it stops the run's actors, and forgets the extensions whose state was all in
 * those. If anything else may be left, it says so, and the next run gets a new system.
 */
final class SimSystem {
    private static final Pattern HOUSEKEEPER = Pattern.compile("log\\d+-.*|eventStreamUnsubscriber-.*");

    /** The extensions that keep nothing of a run but in actors, or that the lab gives a new start itself. */
    private static final Pattern STATELESS = Pattern.compile("dev\\.rmx\\.(embed|nucleus)\\.(?!.*Test).*|"
            + Pattern.quote(ActorCell.class.getPackageName().replace(".actor", ""))
            + "\\.(stream|actor\\.typed|actor\\.testkit|testkit|serialization|util|event)\\..*");

    private static final AkkaFields.Field CLASSIC_EXTENSIONS = AkkaFields.field(ActorSystemImpl.class, "extensions");
    private static final AkkaFields.Field TYPED_EXTENSIONS = AkkaFields.field(ActorSystemAdapter.class, "extensions");
    private static final AkkaFields.Field TEMP_NUMBER = AkkaFields.field(LocalActorRefProvider.class, "tempNumber");

    /** One of the system's two tables of extensions, and who was in it before the first run. */
    private record Extensions(Map<?, ?> table, Set<?> atBoot) {
        Extensions(Map<?, ?> table) {
            this(table, Set.copyOf(table.keySet()));
        }

        boolean hasStateful() {
            return table.keySet().stream()
                    .anyMatch(id -> !STATELESS.matcher(id.getClass().getName()).matches());
        }
    }

    final ActorSystemImpl classic;
    final ActorSystem<?> typed;
    final VirtualScheduler clock;
    final Interceptor interceptor;
    final Kernel kernel;

    private final Set<ActorRef> housekeepers = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<ActorRef> atBoot = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Extensions> extensions;
    private int extensionsSeen = -1;
    private boolean hasStatefulExtension;

    /** Whether some run has used it. */
    boolean isUsed;

    SimSystem(Config config) {
        classic = (ActorSystemImpl) akka.actor.ActorSystem.create("simulation", config);
        typed = Adapter.toTyped(classic);
        clock = (VirtualScheduler) classic.scheduler();
        interceptor = clock.interceptor;
        DeadLetterResponder.install(typed);
        kernel = Kernel.live(typed).inLockstep(new ReusedThreads());
        ActorCell systemGuardian = classic.systemGuardian().underlying();
        ActorRef listener = systemGuardian.addFunctionRef(
                (sender, letter) -> {
                    interceptor.onDeadLetter((AllDeadLetters) letter);
                    return BoxedUnit.UNIT;
                },
                "dead-letters");
        classic.eventStream().subscribe(listener, AllDeadLetters.class);
        for (ActorRef child : systemGuardian.getChildren()) {
            if (HOUSEKEEPER.matcher(child.path().name()).matches()) {
                housekeepers.add(child);
            }
        }
        collect(classic.lookupRoot());
        extensions = List.of(
                new Extensions((Map<?, ?>) requireNonNull(CLASSIC_EXTENSIONS.get(classic))),
                new Extensions((Map<?, ?>) requireNonNull(TYPED_EXTENSIONS.get(typed))));
        // Starting has used up names and timers. If an extension's are still in use, no run shares this system.
        if (!hasStatefulExtension()) {
            reset();
        }
    }

    private void collect(ActorRef actor) {
        atBoot.add(actor);
        if (actor instanceof ActorRefWithCell local && local.underlying() instanceof ActorCell cell) {
            cell.getChildren().forEach(this::collect);
        }
    }

    /** Whether the actor keeps nothing of a run and only passes things on, as a logger does, so that it needs no steps. */
    boolean isHousekeeper(ActorRef actor) {
        return housekeepers.contains(actor);
    }

    boolean wasThereAtBoot(ActorRef actor) {
        return atBoot.contains(actor);
    }

    boolean hasStatefulExtension() {
        int count = extensions.get(0).table().size() + extensions.get(1).table().size();
        if (count != extensionsSeen) {
            extensionsSeen = count;
            hasStatefulExtension = extensions.stream().anyMatch(Extensions::hasStateful);
        }
        return hasStatefulExtension;
    }

    boolean isTerminating() {
        ActorCell guardian = classic.guardian().underlying();
        return guardian.isTerminated() || guardian.isTerminating();
    }

    void begin(Engine engine) {
        isUsed = true;
        clock.listener = engine.timers;
        interceptor.begin(engine);
    }

    /** Stops the run's actors. Returns whether the system is then as it was before its first run. */
    boolean end(Engine engine) {
        clock.listener = VirtualScheduler.Listener.NONE;
        List<Node> made = engine.actors.made;
        interceptor.end(housekeepers::contains, () -> {
            for (Node actor : made) {
                if (actor.parent != null
                        && atBoot.contains(actor.parent.cell().self())
                        && !actor.cell().isTerminated()) {
                    actor.cell().stop();
                }
            }
            made.forEach(actor -> actor.childEndsInFlight().forEach(actor.cell()::sendSystemMessage));
        });
        boolean isClean = !isTerminating()
                && !hasStatefulExtension()
                && classic.guardian().underlying().children().isEmpty()
                && classic.systemGuardian().underlying().children().size() == housekeepers.size()
                && atBoot.size() == housekeepers.size() + 3;
        if (isClean) {
            reset();
        }
        return isClean;
    }

    private void reset() {
        for (Extensions each : extensions) {
            if (each.table().size() != each.atBoot().size()) {
                each.table().keySet().removeIf(id -> !each.atBoot().contains(id) && !isOurs(id));
            }
        }
        extensionsSeen =
                extensions.get(0).table().size() + extensions.get(1).table().size();
        AkkaFields.forgetNamesMade(classic.guardian().underlying());
        akka.actor.VirtualPathContainer temp = ((LocalActorRefProvider) classic.provider()).tempContainer();
        if (temp.hasChildren()) {
            temp.foreachChild(ask -> {
                temp.removeChild(ask.path().name());
                return BoxedUnit.UNIT;
            });
        }
        ((AtomicLong) requireNonNull(TEMP_NUMBER.get(classic.provider()))).set(0);
        clock.reset();
    }

    private static boolean isOurs(Object extension) {
        return extension.getClass().getName().startsWith("dev.rmx.");
    }

    /** Skips coordinated shutdown, whose tasks would wait for actors that have gone. */
    void close() {
        interceptor.drive();
        classic.finalTerminate();
    }
}
