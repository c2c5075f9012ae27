/** Reading records by reflection, and the names under which they are hashed. */
package org.domeray.reflect;
