/** Skips a test that needs what came with a later release of Core Lightning, such as "25.12". */
export async function skipBefore(release, node, { skip }) {
  const { version } = await node.rpc('getinfo');
  if (/^v\d\d\.\d\d/.test(version) && version.slice(1, 6) < release)
    skip(`${version} is older than v${release}`);
}
