package dev.rmx.cluster.internal;

import akka.actor.AbstractExtensionId;
import akka.actor.ExtendedActorSystem;
import akka.actor.ExtensionIdProvider;
import akka.cluster.ClusterActorRefProvider;

/** Starts every member's endpoint with its system, since the others need it whether or not its own program does. */
public final class AutoStart extends AbstractExtensionId<AutoStart>
        implements ExtensionIdProvider, akka.actor.Extension {
    @Override
    public AutoStart lookup() {
        return this;
    }

    @Override
    public AutoStart createExtension(ExtendedActorSystem system) {
        if (system.provider() instanceof ClusterActorRefProvider && ClusterNode.hasRole(system)) {
            ClusterNode.get(system);
        }
        return this;
    }
}
