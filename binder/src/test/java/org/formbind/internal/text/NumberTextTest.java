package org.formbind.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class NumberTextTest {
    @Test
    void aDecimalOfUpToThirtyPlacesIsWrittenWithoutAnExponent() {
        for (int scale = 0; scale <= 30; scale++) {
            for (long digits : new long[] {0, 1, -1, 10, 1_234_567}) {
                BigDecimal number = BigDecimal.valueOf(digits, scale);
                assertThat(NumberText.writeFixed(number)).isEqualTo(number.toPlainString());
            }
        }
    }

    @Test
    void anyOtherDecimalKeepsItsExponentAndSoItsScale() {
        assertThat(NumberText.writeFixed(new BigDecimal("1E+3"))).isEqualTo("1E+3");
        assertThat(NumberText.writeFixed(new BigDecimal("1E-31"))).isEqualTo("1E-31");
    }
}
