/** The page's calls, each answered with a Reply. */
export const CALL_CHANNEL = 'sidelobe:call';
/** The host's requests to the page. */
export const REQUEST_CHANNEL = 'sidelobe:request';
