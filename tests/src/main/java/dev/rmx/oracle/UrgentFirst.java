package dev.rmx.oracle;

import akka.actor.ActorSystem;
import akka.dispatch.Envelope;
import akka.dispatch.UnboundedStablePriorityMailbox;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Comparator;

/** The mailbox of {@link Style#PRIORITY}. */
public final class UrgentFirst extends UnboundedStablePriorityMailbox {
    static final String ID = "urgent-first";
    static final Config CONFIG = ConfigFactory.parseString(ID + ".mailbox-type = " + UrgentFirst.class.getName());

    public UrgentFirst(ActorSystem.Settings settings, Config config) {
        super(Comparator.comparing(
                (Envelope envelope) -> !(envelope.message() instanceof Message message && message.isUrgent())));
    }
}
