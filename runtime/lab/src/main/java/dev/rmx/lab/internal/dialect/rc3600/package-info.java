/** The RC3600 driver's statements. */
@NullMarked
package dev.rmx.lab.internal.dialect.rc3600;

import org.jspecify.annotations.NullMarked;
