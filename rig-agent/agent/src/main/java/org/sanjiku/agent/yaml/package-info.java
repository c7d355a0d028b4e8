/** Reads YAML, with errors that name the line and the field. Internal. */
@NullMarked
package org.sanjiku.agent.yaml;

import org.jspecify.annotations.NullMarked;
