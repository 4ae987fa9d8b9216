package dev.rmx.lab.internal.sim;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.embed.internal.library.LibraryCheck;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the settings of a real system into those of a simulated one. */
final class SimConfig {
    private static final ConfigValue DISPATCHER =
            ConfigValueFactory.fromAnyRef(SimDispatcher.Configurator.class.getName());

    private static final String OVERRIDES = """
            akka.scheduler.implementation = "dev.rmx.lab.internal.sim.VirtualScheduler"
            akka.actor.provider = local
            akka.log-dead-letters = off
            akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
            akka.coordinated-shutdown.exit-jvm = off
            rmx.internal.simulated = on
            """;

    private record Converted(Config real, Config simulated) {}

    /** Most searches of a JVM have the same settings, and converting them takes as long as starting a system. */
    private static volatile @Nullable Converted last;

    private SimConfig() {}

    /** Every simulation starts here, so this is where it refuses an Akka that it cannot use. */
    static Config of(Config real) {
        NucleusExtension.checkLibrary(SimConfig.class);
        LibraryCheck.requireFieldsFoundBy(AkkaFields.class);
        Converted known = last;
        if (known == null || !known.real().equals(real)) {
            known = new Converted(real, convert(real));
            last = known;
        }
        return known.simulated();
    }

    private static Config convert(Config real) {
        Config config = ConfigFactory.parseString(OVERRIDES)
                .withFallback(real)
                .withFallback(ConfigFactory.defaultReference())
                .resolve();
        config = simulateDispatchers(config.root()).toConfig();
        config = startOnFirstUse(config, "akka.library-extensions", "SystemMaterializer$");
        // The cluster module does nothing without a cluster, but its presence would cost each schedule a new system.
        config = startOnFirstUse(config, "akka.library-extensions", "cluster.internal.AutoStart");
        return startOnFirstUse(config, "akka.actor.typed.library-extensions", "Receptionist$");
    }

    /** A dispatcher that names no type takes the default one's. */
    private static ConfigObject simulateDispatchers(ConfigObject section) {
        ConfigObject result = section;
        for (Map.Entry<String, ConfigValue> entry : section.entrySet()) {
            if (entry.getValue() instanceof ConfigObject inner) {
                ConfigObject changed = simulateDispatchers(inner);
                result = changed == inner ? result : result.withValue(entry.getKey(), changed);
            } else if (entry.getKey().equals("type") && namesDispatcher(entry.getValue())) {
                result = result.withValue("type", DISPATCHER);
            }
        }
        return result;
    }

    /** The test kit's dispatcher that runs an actor on its caller's thread is as much under control as its caller. */
    private static boolean namesDispatcher(ConfigValue type) {
        String name = type.valueType() == ConfigValueType.STRING ? (String) type.unwrapped() : "";
        if (name.equals("Dispatcher") || name.equals("PinnedDispatcher")) {
            return true;
        }
        try {
            return name.contains(".")
                    && !name.contains("CallingThread")
                    && akka.dispatch.MessageDispatcherConfigurator.class.isAssignableFrom(
                            Class.forName(name, false, Thread.currentThread().getContextClassLoader()));
        } catch (ClassNotFoundException | LinkageError noDispatcher) {
            return false;
        }
    }

    /** An extension that a run starts has the run's own actors, which end with it. */
    private static Config startOnFirstUse(Config config, String path, String extension) {
        return config.withValue(
                path,
                ConfigValueFactory.fromIterable(config.getStringList(path).stream()
                        .filter(name -> !name.endsWith("." + extension))
                        .toList()));
    }
}
