package org.formbind.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GroupTest {
    /** Making the cases checks their results. */
    @ParameterizedTest
    @EnumSource
    void casesHaveRightResultsAndFindTheirBaselines(Group group) throws Exception {
        List<Case> cases = group.cases();
        List<String> names = cases.stream().map(Case::name).toList();
        assertThat(names).doesNotHaveDuplicates();
        assertThat(cases.stream().map(Case::baseline).filter(Objects::nonNull))
                .isNotEmpty()
                .isSubsetOf(names);
    }
}
