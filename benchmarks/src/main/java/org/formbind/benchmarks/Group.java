package org.formbind.benchmarks;

import java.util.List;

/** Cases that share a JVM, as an application's requests do. */
public enum Group {
    REQUESTS,
    RENDER,
    BIND,
    FLAT,
    SCALE;

    List<Case> cases() throws Exception {
        return switch (this) {
            case REQUESTS -> Requests.cases();
            case RENDER -> new Render().cases();
            case BIND -> new Bind().cases();
            case FLAT -> new Flat().cases();
            case SCALE -> Scale.cases();
        };
    }
}
