package dev.rmx.embed.internal;

import akka.Done;
import akka.stream.FlowShape;
import akka.stream.stage.AbstractInOutHandler;

/** A stage that takes the next element only when it is done with this one.  */
abstract class ElementLogic<T> extends CallLogic {
    private final FlowShape<T, Done> shape;
    private boolean busy;

    ElementLogic(FlowShape<T, Done> shape) {
        super(shape);
        this.shape = shape;
        setHandlers(shape.in(), shape.out(), new AbstractInOutHandler() {
            @Override
            public void onPush() {
                busy = true;
                begin(grab(shape.in()));
            }

            @Override
            public void onPull() {
                pull(shape.in());
            }

            @Override
            public void onUpstreamFinish() {
                if (!busy) {
                    completeStage();
                }
            }
        });
    }

    abstract void begin(T element);

    final void elementDone() {
        busy = false;
        if (isClosed(shape.in())) {
            completeStage();
        } else {
            push(shape.out(), Done.done());
        }
    }
}
