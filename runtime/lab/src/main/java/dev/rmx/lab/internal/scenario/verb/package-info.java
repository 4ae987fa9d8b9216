/** The statements that declare objects, make calls and check results, whatever the driver. */
@NullMarked
package dev.rmx.lab.internal.scenario.verb;

import org.jspecify.annotations.NullMarked;
