/** JMH benchmarks, each beside a peer that does the same work. */
@NullMarked
package dev.rmx.bench;

import org.jspecify.annotations.NullMarked;
