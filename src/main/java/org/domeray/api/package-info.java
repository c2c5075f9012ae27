/** The Java API. Its public classes are released, and stay where they are. */
package org.domeray.api;
