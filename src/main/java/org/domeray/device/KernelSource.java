package org.domeray.device;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.Resources;

/** Assembles one source text from the files under {@code kernels/}, since Aparapi takes no build options. */
public final class KernelSource {
    private static final Pattern INCLUDE = Pattern.compile("#include \"([^\"]+)\"");

    private final StringBuilder text = new StringBuilder();
    private final Set<String> included = new HashSet<>();

    private KernelSource() {}

    /** The prelude, then the entry file with each file that it includes put in once. Paths start at {@code kernels/}. */
    public static String assemble(String prelude, String entry) {
        KernelSource source = new KernelSource();
        source.text.append(prelude);
        source.include(entry);
        return source.text.toString();
    }

    private void include(String file) {
        if (!included.add(file)) {
            return;
        }
        int number = 1;
        mark(number, file);
        for (String line : read(file).lines().toList()) {
            number++;
            Matcher include = INCLUDE.matcher(line);
            if (include.matches()) {
                include(include.group(1));
                mark(number, file);
            } else {
                text.append(line).append('\n');
            }
        }
    }

    private void mark(int line, String file) {
        text.append("#line ").append(line).append(" \"").append(file).append("\"\n");
    }

    private static String read(String file) {
        return Resources.text("/kernels/" + file);
    }
}
