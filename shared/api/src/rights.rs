//! What an API's function may do on AWS. The template has one role for each set that is in use.

bitflags::bitflags! {
    /// A set of capabilities. A function with several routes gets the union of theirs, and no more.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Rights: u32 {
        const READ_TABLE = 1;
        /// Put the event of a read in the outbox, on a stack that publishes those.
        const ANNOUNCE_READS = 1 << 1;
        /// Ask whether the search index answers.
        const CHECK_SEARCH = 1 << 2;
        /// Search, and index the caller's own writes.
        const SEARCH = 1 << 3;
        const READ_LOGS = 1 << 4;
        const WRITE_TABLE = 1 << 5;
        /// It needs no permission, only the processor time that more memory buys.
        const HASH_PASSWORDS = 1 << 6;
        const DELETE_FILES = 1 << 7;
        /// Read the keys of the model providers.
        const ASK_MODELS = 1 << 8;
        /// Use the private key, and read the super admin's first password.
        const SIGN_TOKENS = 1 << 9;
        /// Put, get and delete the bucket's objects.
        const KEEP_FILES = 1 << 10;
        /// Send email and SMS within the request.
        const SEND_CODES = 1 << 11;
        /// Get the bucket's objects.
        const READ_FILES = 1 << 12;
        /// It needs no permission, only the memory and processor time for a whole file or a picture.
        const LARGE_FILES = 1 << 13;
    }
}

/// Named sets of rights. Earlier releases made them public, so they keep their names and compare in this order.
#[allow(non_upper_case_globals)]
impl Rights {
    pub const NoData: Self = Self::empty();
    pub const Read: Self = Self::READ_TABLE.union(Self::ANNOUNCE_READS);
    pub const Search: Self = Self::Read.union(Self::SEARCH);
    pub const ReadLogs: Self = Self::READ_TABLE.union(Self::READ_LOGS);
    pub const Write: Self = Self::READ_TABLE.union(Self::WRITE_TABLE);
    pub const WritePasswords: Self = Self::Write.union(Self::HASH_PASSWORDS);
    pub const DeleteFiles: Self = Self::Write.union(Self::DELETE_FILES);
    pub const AskModels: Self = Self::Write.union(Self::SEARCH).union(Self::ASK_MODELS);
    pub const IssueTokens: Self = Self::WritePasswords.union(Self::SIGN_TOKENS);
    pub const RunAccounts: Self =
        Self::IssueTokens.union(Self::CHECK_SEARCH).union(Self::KEEP_FILES).union(Self::SEND_CODES);
}

#[cfg(test)]
mod tests {
    use super::Rights;

    #[test]
    fn the_named_sets_keep_their_released_order() {
        let released = [
            Rights::NoData,
            Rights::Read,
            Rights::Search,
            Rights::ReadLogs,
            Rights::Write,
            Rights::WritePasswords,
            Rights::DeleteFiles,
            Rights::AskModels,
            Rights::IssueTokens,
            Rights::RunAccounts,
        ];
        assert!(released.is_sorted_by(|lower, higher| lower < higher));
    }
}
