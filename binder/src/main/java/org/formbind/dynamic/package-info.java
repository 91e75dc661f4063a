/** Forms whose fields are known only at run time, such as a report's parameters or a questionnaire. */
@NullMarked
package org.formbind.dynamic;

import org.jspecify.annotations.NullMarked;
