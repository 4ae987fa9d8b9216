/** Two judges of the exhaustive search, over generated programs: a search with no reduction, and real Akka. */
@NullMarked
package dev.rmx.oracle;

import org.jspecify.annotations.NullMarked;
