import { ChannelSource, createUserSource } from '@core/channel/drop';

/** The drops of a scenario with one carrier and no `attach`. `users` gives those of `draw`, without their channels. */
export function createDropSource(view) {
  const drawUsers = createUserSource(view);
  const source = new ChannelSource(view);
  return {
    users(seed, drop) {
      const users = drawUsers(seed, drop);
      source.associate(users);
      return users;
    },
    draw(seed, drop) {
      const users = drawUsers(seed, drop);
      return { users, channels: source.draw(users) };
    },
  };
}
