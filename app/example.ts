/** What a newcomer sees first. Projects begin as copies of it, so they open on the same case while they have it. */
export const EXAMPLE = { name: "fraud-detection", firstCase: "cases/user_spend/last_seven_days.case.yaml" };
